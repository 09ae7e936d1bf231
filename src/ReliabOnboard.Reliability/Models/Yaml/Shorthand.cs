using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;
using Section = System.Collections.Generic.IReadOnlyList<(
    ReliabOnboard.InputFiles.YamlValue Key, ReliabOnboard.InputFiles.YamlValue Value)>;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>Writes out phases, parts, conditions, common causes and repairs as plain components, counters and events.</summary>
internal sealed class Shorthand(ModelDraft draft)
{
    // Every event that reads the phase is tried once in each.
    private const int MaxPhases = 100;

    // Conditions build on each other, so a few short lines could stand for more terms than memory holds.
    private const int MaxConditionTerms = 100_000;

    /// <summary>Call before any other variable is declared.</summary>
    public void AddPhases(Section phases)
    {
        if (phases.Count == 0)
        {
            return;
        }

        List<double> ends = [];
        var clock = Expr.Variable(draft.Variables.Count);
        draft.Variables.Add(new Variable("phase number", 0, IsCounter: true, phases[0].Key.Place) { PhaseEndsHours = ends });
        foreach (var (name, length) in phases)
        {
            draft.Names.Declare(name.Text(), Expr.Of(Operator.Equal, clock, Expr.Constant(ends.Count)), name.Place);
            var start = ends.Count < MaxPhases
                ? ends.LastOrDefault()
                : throw name.Error($"more than the limit of {MaxPhases} phases");
            var end = start + draft.PositiveHours(length);
            ends.Add(
                end > start && double.IsFinite(end) ? end : throw length.Error("this length is lost beside the other phases"));
        }
    }

    public void Expand(Section parts, Section conditions, Section commonCauses, Section repairs)
    {
        // Every part is declared before any rate is read, since a rate may depend on the state of a later part.
        var declared = parts.Select(part => new Part(draft, part.Key, part.Value)).ToList();
        foreach (var (name, value) in conditions)
        {
            var condition = draft.Expression(value) is { WrittenSize: <= MaxConditionTerms, Depth: <= Expr.MaxDepth / 2 } small
                ? small
                : throw value.Error(
                    $"written out, this passes the limit of {MaxConditionTerms:N0} terms or {Expr.MaxDepth / 2} levels");
            draft.Names.Declare(name.Text(), condition, name.Place);
        }

        declared.ForEach(part => part.AddFailures());
        foreach (var (name, value) in commonCauses)
        {
            AddCommonCause(name, value.Fields("fails", "rate", "mtbf", "fit", "lasts", "error_factor"));
        }

        foreach (var (name, value) in repairs)
        {
            AddRepairs(name, value.Fields("parts", "rate", "time", "budget", "crews"));
        }
    }

    private void AddCommonCause(YamlValue name, YamlFields fields)
    {
        Assignment[] set = [.. draft.Components(fields.Required("fails")).Select(unit => new Assignment(unit, Expr.Zero))];
        var (errorFactor, shift) = draft.ErrorFactor(fields);
        draft.Add(new ModelEvent(name.Text(), Expr.One, draft.FailureRate(fields, shift), set, name.Place)
        {
            IsCommonCause = true,
            EndRate = fields.Optional("lasts") is { } lasts ? 1 / draft.PositiveHours(lasts) : null,
            ErrorFactor = errorFactor,
        });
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
            $"{draft.Variables[unit].Name} is repaired",
            Expr.Of(Operator.And, [NeedsRepair(unit), .. budget.Select(Expr.Working)]),
            rate,
            [
                draft.Variables[unit].IsRestartable
                    ? new Assignment(unit, Expr.Constant(Part.Running))
                    : Assignment.Step(unit, Operator.Add),
                .. budget.Select(counter => Assignment.Step(counter, Operator.Subtract)),
            ],
            name.Place)));
    }

    private Expr NeedsRepair(int unit) => draft.Variables[unit].IsRestartable
        ? Expr.Failed(unit)
        : Expr.Of(Operator.Less, Expr.Variable(unit), Expr.Constant(draft.Variables[unit].Initial));
}
