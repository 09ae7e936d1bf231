using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>Whether each battery will last. By the end of the horizon, one that has run empty is as good as failed now.</summary>
internal sealed class Endurance(Aircraft aircraft, StateVector vector, FlightPlan plan)
{
    private readonly List<Unit> _batteries = aircraft[ComponentKind.Battery].Members;
    private readonly BatteryReserve[] _reserves =
        [.. Enumerable.Range(0, ComponentId.MaxUnits).Select(_ => new BatteryReserve())];

    public void Observe(double nowS)
    {
        var airborne = aircraft.Flight.FlownS(nowS) > 0;
        foreach (var battery in _batteries)
        {
            _reserves[battery.Id.Index].Note(battery.Latest.TimeS, battery.Latest.RemainingFraction, airborne);
        }
    }

    public TimeToEmpty? Shortest() => _batteries.Where(battery => vector[battery] is { IsUsable: true, IsWitness: false })
        .Select(battery => _reserves[battery.Id.Index].Estimate() is var (likelyS, lowS, highS)
            ? new TimeToEmpty(vector[battery].Name, likelyS, lowS, highS)
            : null)
        .MinBy(estimate => estimate?.LikelyS);

    public IEnumerable<(Component Battery, double Chance)> ChancesOfRunningOut(double nowS) =>
        from battery in _batteries
        let chance = _reserves[battery.Id.Index].ChanceOfRunningOut(plan.ChargeNeededS(aircraft.Flight.FlownS(nowS)))
        where vector[battery].IsUsable && chance > 0
        select (vector[battery], chance);
}
