using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Models;

/// <summary>
/// Rewrites a model so that each common cause is a component of its own, and no probability changes. A victim's variable then
/// holds only its own failures, and whatever reads it sees 0 while a cause holds it down. The new variables follow the model's.
/// </summary>
internal sealed class CommonCauses
{
    // Remembering who struck each victim takes about 1.5 times the states for each one. Beyond this many that are repaired one
    // by one, a cause stays a plain event, which the single failures still name.
    private const int MostBlamedVictims = 8;

    private readonly Model _model;
    private readonly List<Variable> _variables;
    private readonly List<Cause> _causes = [];

    // For a victim that outlives its cause or is repaired before the others: a counter, 0 or the position of who struck it.
    private readonly Dictionary<int, int> _blameOf = [];

    private CommonCauses(Model model) => (_model, _variables) = (model, [.. model.Variables]);

    private enum Course { Lasting, Repaired, Passing }

    public static Model Separate(Model model) =>
        model.Events.Any(change => change is { IsCommonCause: true, CanHappen: true })
            ? new CommonCauses(model).Rewrite()
            : model;

    private static bool CanRaiseFromZero(ModelEvent change, int unit)
    {
        bool IsZeroThen(Expr expr) =>
            expr.Substitute(index => index == unit ? Expr.Zero : Expr.Variable(index)) is { IsConstant: true, Value: 0 };
        return change.CanHappen && !IsZeroThen(change.When)
            && change.Outcomes.SelectMany(outcome => outcome.Set).Any(set => set.Variable == unit && !IsZeroThen(set.Value));
    }

    private Model Rewrite()
    {
        var repaired =
            _model.Events.SelectMany(change => change.Writes().Where(unit => CanRaiseFromZero(change, unit))).ToHashSet();
        List<ModelEvent> others = [];
        foreach (var change in _model.Events)
        {
            int[] victims = [.. change.Writes()];
            var course = change.EndRate is not null ? Course.Passing
                : victims.Any(repaired.Contains) ? Course.Repaired
                : Course.Lasting;
            if (change is { IsCommonCause: true, CanHappen: true }
                && (course != Course.Repaired || victims.Length <= MostBlamedVictims))
            {
                Declare(change, victims, course);
            }
            else
            {
                others.Add(change);
            }
        }

        var seen = SeenBy(_ => true);
        return _model with
        {
            Variables = _variables,
            Events = [.. others.Select(Ordinary), .. _causes.SelectMany(EventsOf)],
            Hazards = [.. _model.Hazards.Select(hazard => hazard with { When = hazard.When.Substitute(seen) })],
        };
    }

    private void Declare(ModelEvent change, int[] victims, Course course)
    {
        var name = change.Name;
        while (_variables.Exists(variable => variable.Name == name))
        {
            name += "_cause";
        }

        _causes.Add(new Cause(change, _variables.Count, [.. victims], course));
        _variables.Add(new Variable(name, 1, IsCounter: false, change.Place)
        {
            IsCause = true,
            Victims = course == Course.Passing ? [] : victims,
        });
        foreach (var victim in victims.Where(victim => course == Course.Repaired && _blameOf.TryAdd(victim, _variables.Count)))
        {
            _variables.Add(new Variable($"{_variables[victim].Name} struck by", 0, IsCounter: true, change.Place));
        }
    }

    private Func<int, Expr> SeenBy(Func<Cause, bool> matters)
    {
        var holding = _causes.Where(cause => cause.Course != Course.Repaired && matters(cause))
            .SelectMany(cause => cause.Victims, (cause, victim) => (victim, cause.Position))
            .ToLookup(pair => pair.victim, pair => Expr.Working(pair.Position));
        return unit => (_blameOf.TryGetValue(unit, out var blame) ? holding[unit].Append(Expr.Failed(blame)) : holding[unit])
            .Aggregate(Expr.Variable(unit), (value, isFree) => Expr.Of(Operator.Multiply, value, isFree));
    }

    // An event that changes only what a lasting cause hides need not know of it, which keeps their groups apart.
    private Func<int, Expr> SeenBy(ModelEvent change) =>
        SeenBy(cause => cause.Course == Course.Lasting && !cause.Victims.IsSupersetOf(change.Writes()));

    private ModelEvent Ordinary(ModelEvent change)
    {
        var seen = SeenBy(change);
        return change with
        {
            When = change.When.Substitute(seen),
            Rate = change.Rate.Substitute(seen),
            Outcomes = [.. change.Outcomes.Select(outcome => new Outcome(
                outcome.Probability.Substitute(seen),
                [.. outcome.Set.Select(set => set with { Value = set.Value.Substitute(seen) }), .. Releases(outcome)]))],
        };
    }

    // What an event writes is a victim's true value. A cause is over when it holds no victim down.
    private IEnumerable<Assignment> Releases(Outcome outcome)
    {
        var written = outcome.Set.Select(set => set.Variable).Where(_blameOf.ContainsKey).ToList();
        return written.Select(unit => new Assignment(_blameOf[unit], Expr.Zero)).Concat(
            from cause in _causes
            where cause.Course == Course.Repaired && cause.Victims.Overlaps(written)
            let free = cause.Victims.Except(written).Select(
                other => Expr.Of(Operator.NotEqual, Expr.Variable(_blameOf[other]), Expr.Constant(cause.Position)))
            select new Assignment(cause.Position, Expr.Of(Operator.And, [.. free])));
    }

    private IEnumerable<ModelEvent> EventsOf(Cause cause)
    {
        var (change, own, seen) = (cause.Event, cause.Position, SeenBy(cause.Event));
        var strikes = cause.Course == Course.Repaired
            ? Expr.Of(Operator.Or, [.. cause.Victims.Select(IsUp)])
            : Expr.Working(own);
        Assignment[] blamed = cause.Course != Course.Repaired ? [] : [.. cause.Victims.SelectMany(Strike)];
        yield return change with
        {
            IsCommonCause = false,
            When = Expr.Of(Operator.And, change.When.Substitute(seen), strikes),
            Rate = change.Rate.Substitute(seen),
            Outcomes = [new Outcome(Expr.One, [new Assignment(own, Expr.Zero), .. blamed])],
        };
        if (change.EndRate is { } endRate)
        {
            yield return new ModelEvent(
                $"{change.Name} ends", Expr.Failed(own), Expr.Constant(endRate), [new Assignment(own, Expr.One)], change.Place);
        }

        Expr IsUp(int victim) => Expr.Of(Operator.Greater, seen(victim), Expr.Zero);

        // The hidden value no longer matters, so all above 0 become one state.
        Assignment[] Strike(int victim) =>
        [
            new(victim, Expr.Of(Operator.Min, Expr.Variable(victim), Expr.One)),
            new(_blameOf[victim], Expr.Of(
                Operator.Add, Expr.Variable(_blameOf[victim]), Expr.Of(Operator.Multiply, IsUp(victim), Expr.Constant(own)))),
        ];
    }

    private sealed record Cause(ModelEvent Event, int Position, HashSet<int> Victims, Course Course);
}
