using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Finds the rules' conditions that hold. One that already held at take-off is a pre-flight finding, and is left out.
/// </summary>
internal sealed class ConditionFinder(
    IReadOnlyList<Rule> rules, ModelSource model, StateVector vector, FlightState flight, bool fliesOnLanes)
{
    // The risk rules whose hazard was below the limit at take-off, or has been since.
    private readonly HashSet<(Rule, string Hazard)> _armed = [];

    /// <summary>Call with every new risk, on the ground too.</summary>
    public List<Condition> Find(IReadOnlyList<CutSetState> cutSets, RiskEvent risk, bool isCircling)
    {
        var found = rules.SelectMany(rule => rule.When switch
        {
            Trigger.Failed => FailedComponents(rule),
            Trigger.RiskAbove => RisksAboveLimit(rule, risk),
            Trigger.LinkQualityBelow => risk.Link is { Q: var q } && q < rule.Limit
                ? [new Condition(rule, "link", $"link quality {q:F2} is below {rule.Limit:G2}", IsMonitoringOnly: false)]
                : [],
            Trigger.Circling => isCircling ? [new Condition(rule, "home", "circling at home", IsMonitoringOnly: false)] : [],
            Trigger.Degraded => Degraded(rule),
            Trigger.RunningOut =>
                risk.Aircraft?.Shortage is { } why ? [new Condition(rule, "home", why, IsMonitoringOnly: false)] : [],
            _ => CutSets(rule, cutSets),
        }).ToList();
        return flight.IsAirborne ? found : [];
    }

    private Component? UnitOf(string variable) => model.ComponentOf(variable) is { } id ? vector.Find($"{id}") : null;

    private bool WasLostInFlight(Component component) => component.LostSinceS >= flight.TakeOffS;

    private IEnumerable<Condition> FailedComponents(Rule rule) =>
        from component in vector.Components
        where component.State == HealthState.Failed && WasLostInFlight(component) && rule.AppliesTo(component.Name)
        select new Condition(rule, component.Name, $"{component.Name} failed: {component.Reason}",
            ServesOnlyTheMonitor(component))
        {
            Lost = [component],
        };

    private bool ServesOnlyTheMonitor(Component component) => (component.IsOwn && component.IsWitness)
        || component.Kind.OnlyWarns || (component.Id.IsPartOfMonitor && !fliesOnLanes);

    // A failure has had its notice from the rules for failures.
    private IEnumerable<Condition> Degraded(Rule rule) =>
        from component in vector.Components
        where (component.Kind.Shape == Shape.Figures || component.Id.Kind == ComponentKind.Battery) && !component.IsWitness
        let isFailedMotor = component.Id.Kind == ComponentKind.Motor && WasLostInFlight(component)
        where (component.State == HealthState.Suspect || (isFailedMotor && rule.Action != FallbackAction.Notify))
            && rule.AppliesTo(component.Name)
        select new Condition(rule, component.Name, $"{component.Name}: {component.Reason}", IsMonitoringOnly: false);

    private IEnumerable<Condition> CutSets(Rule rule, IReadOnlyList<CutSetState> cutSets) =>
        from cutSet in cutSets
        where cutSet.IsActive == (rule.When == Trigger.CutSetActive) && rule.AppliesTo(cutSet.Hazard)
            && cutSet.Lost.Any(WasLostInFlight)
        let failures = Enumerate([.. cutSet.Members.Where(member => member != cutSet.LastWorking)])
        let reason = cutSet.IsActive
            ? $"{cutSet.Hazard}: {failures}"
            : $"{cutSet.Hazard} is one failure away: {failures}, {cutSet.LastWorking} is left"
        select new Condition(rule, cutSet.Hazard, reason, cutSet.InvolvesLanes && !fliesOnLanes) { Lost = cutSet.Lost };

    private IEnumerable<Condition> RisksAboveLimit(Rule rule, RiskEvent risk)
    {
        foreach (var hazard in risk.Hazards.Where(hazard => rule.AppliesTo(hazard.Name)))
        {
            if (hazard.Probability <= rule.Limit)
            {
                _armed.Add((rule, hazard.Name));
            }
            else if (!flight.IsAirborne || hazard.CutSets.Any(IsPreflightFinding))
            {
                _armed.Remove((rule, hazard.Name));
            }
            else if (_armed.Contains((rule, hazard.Name)) || RiskFromLossesInFlight(hazard) > rule.Limit)
            {
                var likeliest = hazard.CutSets.Take(1).SelectMany(cutSet => cutSet.Components);
                yield return new Condition(
                    rule, hazard.Name, $"{hazard.Name}: probability {hazard.Probability:G2} is above {rule.Limit:G2}",
                    !fliesOnLanes && likeliest.Any(name => UnitOf(name)?.Id.IsPartOfMonitor == true));
            }
        }
    }

    // A limit may lie below what causes that nobody sees, such as jamming, give a healthy aircraft. Failures still pass it.
    private double RiskFromLossesInFlight(HazardRisk hazard) =>
        hazard.CutSets.Where(HasLossInFlight).Sum(cutSet => cutSet.Probability);

    private bool HasLossInFlight(CutSetRisk cutSet) =>
        cutSet.Components.Any(name => UnitOf(name) is { } component && WasLostInFlight(component));

    // Checks take a second or two, so trouble from before take-off may be announced after it.
    private bool IsPreflightFinding(CutSetRisk cutSet) => cutSet.Active && !HasLossInFlight(cutSet);

    private static string Enumerate(string[] failed) =>
        failed is [var only] ? $"{only} has failed" : $"{string.Join(", ", failed[..^1])} and {failed[^1]} have failed";
}
