using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Verdicts;

namespace ReliabOnboard.Monitoring.Briefing;

/// <summary>What the rules would make of some units failing in a mission, found with the monitor's own stages.</summary>
internal sealed class Forecast(
    MonitorOptions options, Aircraft aircraft, IReadOnlyCollection<ComponentId> units, AutopilotReport? autopilot)
{
    public string Of(IReadOnlyList<ComponentId> failed, bool isWholeKind)
    {
        var conditions = Conditions(failed);
        var kind = failed[0].Kind;
        var isolates = !isWholeKind && kind.Description.CanBeIsolated && !aircraft.Equipment.Settings.IsSelfChosen(kind)
            && conditions.Exists(condition => condition.Rule.Action == FallbackAction.Isolate);
        var strongest = conditions.Where(condition => condition.IsManoeuvre)
            .MaxBy(condition => (condition.Rule.Priority, condition.Rule.Action))?.Rule;
        string?[] steps =
        [
            isolates ? "the autopilot is moved to another unit" : null,
            .. conditions.Select(condition => condition.Rule.Output?.Name).OfType<string>().Distinct()
                .Select(name => $"{name} is driven"),
            strongest is not null ? Manoeuvre(strongest, kind, isWholeKind)
                : kind.Description.IsRelayed && isWholeKind ? "the autopilot does what its owner has set"
                : "the flight goes on",
        ];
        return string.Join("; ", steps.OfType<string>());
    }

    private List<Condition> Conditions(IReadOnlyList<ComponentId> failed)
    {
        var (judge, flight) = (new Judge(aircraft, options.Probation, options.Spares), new FlightState());
        flight.Accept(Sample.Vehicle(0, armed: true, airborne: true));
        var risk = new RiskAssessor(options.Model, options.Flight, options.Stress, aircraft, judge.Vector);
        var rules = (options.Policy with { Mode = FallbackMode.Active }).RulesInForce;
        var finder = new ConditionFinder(rules, options.Model, judge.Vector, flight, options.FliesOnLanes);

        // A risk rule holds only for a hazard that it has seen below its limit.
        _ = Find(0, units.Select(id => (id, new SavedComponent($"{id}", Failure: null, FailedInFlight: false))));
        return Find(1, failed.Select(id => (id, new SavedComponent($"{id}", "supposed", FailedInFlight: true))));

        List<Condition> Find(double nowS, IEnumerable<(ComponentId, SavedComponent)> components)
        {
            judge.Restore(nowS, components);
            var assessment = risk.Assess(nowS, new Prospects());
            return finder.Find(assessment.CutSets, assessment.Risk, isCircling: false);
        }
    }

    private string Manoeuvre(Rule rule, ComponentKind kind, bool isWholeKind)
    {
        var mayDoWithout = isWholeKind && rule.Unless.HasFlag(Proviso.FliesWithout);
        var waits = rule.Unless.HasFlag(Proviso.MayPass);
        if (kind == ComponentKind.Gnss && isWholeKind)
        {
            var (rotors, wing) = (Coasting(Patience.Rotors, "it lands"), Coasting(Patience.Wing, Action(rule.Action)));
            return (autopilot switch
            {
                { IsVtol: true } => $"in a hover {rotors}, on the wing {wing}",
                { Lift: Lift.Wing } => wing,
                _ => rotors,
            }) + (mayDoWithout ? ", unless the autopilot still has a position" : "");
        }

        var delayS = Math.Max(rule.HoldS, waits ? Patience.UsualS(kind, rule.When == Trigger.MarginLost) : 0);
        var outcome = Action(rule.Action) + (delayS > 0 ? $" if that lasts {delayS:G3} s" : "");
        return kind != ComponentKind.Baro || !mayDoWithout ? outcome
            : aircraft.Equipment.Settings.HasOtherHeight ? "the flight goes on by the autopilot's other source of height"
            : $"{outcome} and the autopilot still believes it";

        string Coasting(Patience.Coast coast, string action) =>
            waits ? $"{action} after {coast.LeastS} to {coast.MostS} s" : action;
    }

    private string Action(FallbackAction action) => action switch
    {
        FallbackAction.Hold => "it holds",
        FallbackAction.Return => "it returns",
        _ => autopilot?.CannotLand == true ? "it returns and circles" : "it lands",
    };
}
