using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Models.Yaml;

internal static class YamlModelReader
{
    public static Model Read(
        string text, string source, IReadOnlyDictionary<string, double> overrides, IReadOnlyList<int>? motorCutSets = null)
    {
        var root = YamlFile.Parse(text, source);
        var file = (root.IsMap ? root : throw root.Error("not a model; expected YAML with 'hazards', or Open-PSA XML")).Fields(
            "name", "illustrative", "parameters", "components", "counters", "phases", "parts", "conditions", "common_causes",
            "repairs", "propulsion", "events", "hazards", "scales", "safety_case");
        var draft = new ModelDraft(errorPower: 0);
        var model = Read(file, source, overrides, draft, motorCutSets);
        return draft.HasErrorFactors ? model with { Extremes = (AtPower(-1), AtPower(1)) } : model;

        Model AtPower(int power) => Read(file, source, overrides, new ModelDraft(power), motorCutSets);
    }

    private static Model Read(
        YamlFields file, string source, IReadOnlyDictionary<string, double> overrides, ModelDraft draft,
        IReadOnlyList<int>? motorCutSets)
    {
        List<Parameter> parameters = [];
        foreach (var (name, value) in Section(file, "parameters"))
        {
            var written = draft.Number(value);
            parameters.Add(new Parameter(name.Text(), overrides.GetValueOrDefault(name.Text(), written)));
            draft.Names.Declare(name.Text(), Expr.Constant(parameters[^1].Value), name.Place);
        }

        var shorthand = new Shorthand(draft);
        shorthand.AddPhases(Section(file, "phases"));
        foreach (var (name, value) in Section(file, "components"))
        {
            draft.Add(new Variable(name.Text(), draft.WholeNumber(value, min: 0), IsCounter: false, name.Place));
        }

        foreach (var (name, value) in Section(file, "counters"))
        {
            draft.Add(new Variable(name.Text(), draft.WholeNumber(value, int.MinValue), IsCounter: true, name.Place));
        }

        shorthand.Expand(
            Section(file, "parts"), Section(file, "conditions"), Section(file, "common_causes"), Section(file, "repairs"));
        double? load = file.Optional("propulsion") is { } frame ? PropulsionReader.Read(frame, draft, motorCutSets) : null;
        draft.Add((file.Optional("events")?.Items() ?? []).Select(item => ReadEvent(item, draft)));
        Hazard[] hazards = [.. file.Required("hazards").Entries().Select(entry => ReadHazard(entry.Key, entry.Value, draft))];
        var title = file.Optional("name") is { } given ? Label(given) : Path.GetFileNameWithoutExtension(source);
        return hazards.Length == 0
            ? throw file.Required("hazards").Error("the model has no hazards")
            : new Model(title, source, parameters, draft.Variables, draft.Events, hazards)
            {
                Illustrative = file.Optional("illustrative")?.Flag() ?? false,
                HoverLoad = load,
                Scales = file.Optional("scales") is { } scales ? ScalesReader.Read(scales) : RiskScales.Default,
                Notes = file.Optional("safety_case") is { } notes
                    ? NotesReader.Read(notes, draft, new KnownNames("hazard", hazards.Select(hazard => hazard.Name)))
                    : ModelNotes.None,
            };
    }

    private static IReadOnlyList<(YamlValue Key, YamlValue Value)> Section(YamlFields file, string key) =>
        file.Optional(key)?.Entries() ?? [];

    // The punctuation of a legacy code page reads as control characters above ASCII. It is no reason to refuse a model.
    private static string Label(YamlValue name) => name.Text().Trim() is { Length: > 0 } label && label.Min() >= ' '
        ? string.Concat(label.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter))
        : throw name.Error("a name must be one line of visible text");

    private static ModelEvent ReadEvent(YamlValue item, ModelDraft draft)
    {
        var fields = item.Fields("name", "when", "rate", "set", "outcomes");
        Outcome[] outcomes = (fields.Optional("set"), fields.Optional("outcomes")) switch
        {
            ({ } set, null) => [new Outcome(Expr.One, ReadSet(set, draft))],
            (null, { } list) => [.. list.Items().Select(outcome => ReadOutcome(outcome, draft))],
            _ => throw item.Error("an event takes either 'set' or 'outcomes'"),
        };
        var change = new ModelEvent(
            fields.Optional("name") is { } name ? Label(name) : $"event at line {item.Place.Line}",
            fields.Optional("when") is { } when ? draft.Expression(when) : Expr.One,
            draft.Rate(fields.Required("rate")),
            outcomes,
            item.Place);
        return change.Writes().Any() ? change : throw item.Error($"'{change.Name}' sets nothing");
    }

    private static Outcome ReadOutcome(YamlValue item, ModelDraft draft)
    {
        var fields = item.Fields("probability", "set");
        return new Outcome(draft.Expression(fields.Required("probability")), ReadSet(fields.Required("set"), draft));
    }

    private static Assignment[] ReadSet(YamlValue set, ModelDraft draft)
    {
        HashSet<int> targets = [];
        return [.. set.Entries().Select(entry => VariableOf(entry.Key, draft) is var target && targets.Add(target)
            ? new Assignment(target, draft.Expression(entry.Value))
            : throw entry.Key.Error($"'{entry.Key.Text()}' is given twice"))];
    }

    private static int VariableOf(YamlValue name, ModelDraft draft) =>
        draft.Names.Value(name.Text(), () => name.Place) is var value && value.Op == Operator.Variable
            ? value.Index
            : throw name.Error($"'{name.Text()}' is {Names.KindOf(value)}; an event can set only components and counters");

    private static Hazard ReadHazard(YamlValue name, YamlValue value, ModelDraft draft)
    {
        // Reports name their files after the hazards.
        var label = Label(name).AsSpan().ContainsAny('/', '\\')
            ? throw name.Error("a hazard's name cannot hold / or \\")
            : Label(name);
        var fields = value.Fields("when", "severity", "target", "sail", "technical_share");
        int? severity = fields.Optional("severity") is { } rank ? draft.WholeNumber(rank, 1, RiskScales.Ranks) : null;
        return new Hazard(label, draft.Expression(fields.Required("when")), severity, name.Place)
        {
            Target = ReadTarget(fields, draft),
        };
    }

    private static Target? ReadTarget(YamlFields hazard, ModelDraft draft)
    {
        double Share(YamlValue value) =>
            draft.Number(value, 0, 1) is > 0 and var share ? share : throw value.Error("this must be above 0");
        return (hazard.Optional("target"), hazard.Optional("sail"), hazard.Optional("technical_share")) switch
        {
            (null, null, null) => null,
            ({ } perHour, null, null) => new Target(Share(perHour)),
            (null, { } sail, var share) => Target.OfSail(
                draft.WholeNumber(sail, 1, Target.HighestSail), share is { } given ? Share(given) : Target.UsualTechnicalShare),
            (_, null, { } share) => throw share.Error("this is a share of a SAIL, so the hazard needs 'sail'"),
            _ => throw hazard.Map.Error("a hazard takes 'target' or 'sail', not both"),
        };
    }
}
