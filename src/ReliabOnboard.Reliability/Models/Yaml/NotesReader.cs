using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>Reads a model's <c>safety_case</c> section.</summary>
internal static class NotesReader
{
    private const int MaxTextLetters = 2000;

    // Each is compared with every other.
    private const int MaxRanks = 10_000;

    public static ModelNotes Read(YamlValue section, ModelDraft draft, KnownNames hazards)
    {
        var fields = section.Fields("assumptions", "items", "effects", "ranks");
        return new ModelNotes(
            [.. (fields.Optional("assumptions")?.Items() ?? []).Select(assumption => Prose(assumption)!)],
            ReadItems(fields.Optional("items")?.Entries() ?? [], draft),
            hazards.ResolveKeys(fields.Optional("effects")).ToDictionary(entry => entry.Key, entry => Prose(entry.Value)!),
            ReadRanks(fields.Optional("ranks")?.Items() ?? [], draft, hazards));
    }

    private static Dictionary<string, ItemNotes> ReadItems(
        IReadOnlyList<(YamlValue Key, YamlValue Value)> entries, ModelDraft draft)
    {
        var events = draft.Events.Select(change => change.Name).Except(draft.Variables.Select(known => known.Name)).ToHashSet();
        Dictionary<string, ItemNotes> items = [];
        foreach (var (name, value) in entries.Where(entry => events.Contains(entry.Key.Text())))
        {
            items[name.Text()] = CausesOf(draft).Contains(name.Text())
                ? ReadItem(value.Fields("source", "detected_by", "detection_chance"), draft)
                : ReadItem(value.Fields("source"), draft);
        }

        // What is said of one copy goes before what is said of its part.
        foreach (var (units, value) in entries.Where(entry => !events.Contains(entry.Key.Text()))
            .Select(entry => (Units: draft.Components(entry.Key), entry.Value)).OrderBy(entry => entry.Units.Length))
        {
            var item = ReadItem(value.Fields("source", "detected_by", "detection_chance", "cost", "mass_kg"), draft);
            foreach (var unit in units.Select(unit => draft.Variables[unit].Name))
            {
                items[unit] = items.GetValueOrDefault(unit) is not { } own ? item : new ItemNotes(
                    own.Source ?? item.Source, own.DetectedBy ?? item.DetectedBy, own.Detection ?? item.Detection,
                    own.Cost ?? item.Cost, own.MassKg ?? item.MassKg);
            }
        }

        return items;
    }

    private static IEnumerable<string> CausesOf(ModelDraft draft) =>
        draft.Events.Where(change => change.IsCommonCause).Select(change => change.Name)
            .Except(draft.Variables.Select(variable => variable.Name));

    private static ItemNotes ReadItem(YamlFields fields, ModelDraft draft)
    {
        const double MostOfAUnit = 1e15; // so that totals stay finite
        double? Number(string key, double max) => fields.Optional(key) is { } given ? draft.Number(given, 0, max) : null;
        return new ItemNotes(
            Prose(fields.Optional("source")), Prose(fields.Optional("detected_by")), Number("detection_chance", 1),
            Number("cost", MostOfAUnit), Number("mass_kg", MostOfAUnit));
    }

    private static List<HandRanks> ReadRanks(IReadOnlyList<YamlValue> entries, ModelDraft draft, KnownNames hazards)
    {
        List<HandRanks> all = entries.Count <= MaxRanks
            ? []
            : throw entries[MaxRanks].Error($"more than the limit of {MaxRanks:N0} entries under 'ranks'");
        var causes = CausesOf(draft).ToHashSet();
        IEnumerable<string> NamesOf(YamlValue member) =>
            causes.Contains(member.Text())
                ? [member.Text()]
                : draft.Components(member).Select(unit => draft.Variables[unit].Name);
        foreach (var entry in entries)
        {
            var fields = entry.Fields("cut_set", "hazard", "severity", "occurrence", "detection", "reason");
            int? Rank(string key) => fields.Optional(key) is { } given ? draft.WholeNumber(given, 1, RiskScales.Ranks) : null;
            var listed = fields.Required("cut_set");
            var members = (listed.IsList ? listed.Items() : [listed]).SelectMany(NamesOf).ToHashSet();
            var hazard = fields.Optional("hazard") is { } name ? hazards.Resolve(name) : null;
            if (all.Find(other => other.CutSet.SetEquals(members) && (other.Hazard ?? hazard) == (hazard ?? other.Hazard))
                is { } earlier)
            {
                throw entry.Error($"this cut set already has ranks, at line {earlier.Place.Line}");
            }

            var reason = Prose(fields.Optional("reason"));
            all.Add(new HandRanks(members, hazard, Rank("severity"), Rank("occurrence"), Rank("detection"), reason, entry.Place));
        }

        return all;
    }

    private static string? Prose(YamlValue? value) => value is not { } given ? null
        : given.Text().Length > MaxTextLetters ? throw given.Error($"longer than the limit of {MaxTextLetters:N0} letters")
        : string.Join(' ', given.Text().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
