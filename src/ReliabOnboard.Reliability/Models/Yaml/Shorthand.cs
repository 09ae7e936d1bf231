using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.InputFiles;
using Section = System.Collections.Generic.IReadOnlyList<(
    ReliabOnboard.InputFiles.YamlValue Key, ReliabOnboard.InputFiles.YamlValue Value)>;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>Writes out parts, common causes and repairs as plain components, counters and events.</summary>
internal sealed class Shorthand(ModelDraft draft)
{
    private const double PerHourPerFit = 1e-9;
    private const int Running = 2;
    private const int Restarting = 1;

    private readonly HashSet<int> _restartable = [];

    public void Expand(Section parts, Section commonCauses, Section repairs)
    {
        // Every part is declared before any rate is read, since a rate may depend on the state of a later part.
        var declared = parts.Select(part => Declare(part.Key, part.Value)).ToList();
        foreach (var (fields, units) in declared)
        {
            AddFailures(fields, units);
        }

        foreach (var (name, value) in commonCauses)
        {
            var fields = value.Fields("fails", "rate", "mtbf", "fit");
            Assignment[] set = [.. draft.Components(fields.Required("fails")).Select(unit => new Assignment(unit, Expr.Zero))];
            draft.Add(new ModelEvent(name.Text(), Expr.One, FailureRate(fields), set, name.Place));
        }

        foreach (var (name, value) in repairs)
        {
            AddRepairs(name, value.Fields("parts", "rate", "time", "budget", "crews"));
        }
    }

    private (YamlFields Fields, int[] Units) Declare(YamlValue name, YamlValue value)
    {
        var fields = value.Fields("rate", "mtbf", "fit", "copies", "spares", "restart");
        var initial = (fields.Optional("spares"), fields.Optional("restart")) switch
        {
            (null, null) => 1,
            ({ } spares, null) => 1 + draft.WholeNumber(spares, 0, int.MaxValue - 1),
            (null, _) => Running,
            _ => throw value.Error("a part takes 'spares' or 'restart', not both"),
        };
        var spareUnits = fields.Optional("spares") is null ? 0 : initial - 1;
        int Add(string unit) => draft.Add(new Variable(unit, initial, IsCounter: false, name.Place) { Spares = spareUnits });
        if (fields.Optional("copies") is not { } copies)
        {
            return (fields, [Add(name.Text())]);
        }

        int[] units =
            [.. Enumerable.Range(0, draft.WholeNumber(copies, 0, Model.MaxVariables)).Select(n => Add($"{name.Text()}{n}"))];
        draft.Names.DeclareCopies(name.Text(), units, name.Place);
        return (fields, units);
    }

    private Expr FailureRate(YamlFields law) => (law.Optional("rate"), law.Optional("mtbf"), law.Optional("fit")) switch
    {
        ({ } rate, null, null) => draft.Rate(rate),
        (null, { } mtbf, null) => draft.RateOfMeanTime(mtbf),
        (null, null, { } fit) => Expr.Constant(draft.Number(fit, min: 0) * PerHourPerFit),
        _ => throw law.Map.Error("give exactly one of 'rate', 'mtbf' and 'fit'"),
    };

    private void AddFailures(YamlFields part, int[] units)
    {
        var (rate, place) = (FailureRate(part), part.Map.Place);
        if (part.Optional("restart")?.Fields("share", "time", "success") is not { } restart)
        {
            draft.Add(units.Select(unit =>
                new ModelEvent($"{NameOf(unit)} fails", Expr.Working(unit), rate, [Step(unit, Operator.Subtract)], place)));
            return;
        }

        var share = draft.Number(restart.Required("share"), 0, 1);
        var success = restart.Optional("success") is { } given ? draft.Number(given, 0, 1) : 1;
        var restartRate = draft.RateOfMeanTime(restart.Required("time"));
        foreach (var unit in units)
        {
            _restartable.Add(unit);
            draft.Add(Branch("faults", Running, rate, share, Restarting));
            draft.Add(Branch("restarts", Restarting, restartRate, success, Running));

            ModelEvent Branch(string verb, int from, Expr how, double luck, int to) => new(
                $"{NameOf(unit)} {verb}",
                Expr.Of(Operator.Equal, Expr.Variable(unit), Expr.Constant(from)),
                how,
                [
                    new Outcome(Expr.Constant(luck), [new Assignment(unit, Expr.Constant(to))]),
                    new Outcome(Expr.Constant(1 - luck), [new Assignment(unit, Expr.Zero)]),
                ],
                place);
        }
    }

    private void AddRepairs(YamlValue name, YamlFields fields)
    {
        var units = draft.Components(fields.Required("parts"));
        var rate = (fields.Optional("rate"), fields.Optional("time")) switch
        {
            ({ } given, null) => draft.Rate(given),
            (null, { } time) => draft.RateOfMeanTime(time),
            _ => throw fields.Map.Error("give exactly one of 'rate' and 'time'"),
        };
        if (fields.Optional("crews") is { } crews && units.Length > 0)
        {
            // The crews' effort is shared evenly among the units that wait.
            var waiting = Expr.Of(Operator.Add, [.. units.Select(NeedsRepair)]);
            var effort = Expr.Of(Operator.Divide, Expr.Constant(draft.WholeNumber(crews, 1)), waiting);
            rate = Expr.Of(Operator.Multiply, rate, Expr.Of(Operator.Min, Expr.One, effort));
        }

        int[] budget = fields.Optional("budget") is { } limit
            ? [draft.Add(new Variable(name.Text(), draft.WholeNumber(limit, 0), IsCounter: true, name.Place))]
            : [];
        draft.Add(units.Select(unit => new ModelEvent(
            $"{NameOf(unit)} is repaired",
            Expr.Of(Operator.And, [NeedsRepair(unit), .. budget.Select(Expr.Working)]),
            rate,
            [
                _restartable.Contains(unit) ? new Assignment(unit, Expr.Constant(Running)) : Step(unit, Operator.Add),
                .. budget.Select(counter => Step(counter, Operator.Subtract)),
            ],
            name.Place)));
    }

    private Expr NeedsRepair(int unit) => _restartable.Contains(unit)
        ? Expr.Failed(unit)
        : Expr.Of(Operator.Less, Expr.Variable(unit), Expr.Constant(draft.Variables[unit].Initial));

    private static Assignment Step(int variable, Operator direction) =>
        new(variable, Expr.Of(direction, Expr.Variable(variable), Expr.One));

    private string NameOf(int unit) => draft.Variables[unit].Name;
}
