using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Verdicts;

/// <summary>
/// Keeps each spare on standby until its primary fails, then switches it in. It switches back only on the ground.
/// </summary>
internal sealed class Spares
{
    private readonly (Component Primary, Component Spare)[] _pairs;

    public Spares(IReadOnlyDictionary<ComponentId, ComponentId> spareOf, StateVector vector)
    {
        _pairs = [.. spareOf.Select(pair => (vector[pair.Key], vector[pair.Value]))];
        Array.ForEach(_pairs, pair => pair.Primary.Spare = pair.Spare.Id);
    }

    public void Switch(double nowS, Aircraft aircraft, Docket docket)
    {
        foreach (var (primary, spare) in _pairs)
        {
            if (aircraft.Find(primary.Id) is null || aircraft.Find(spare.Id) is null)
            {
                continue;
            }

            if (primary.IsLost && spare.State == HealthState.Healthy && !primary.IsReplaced)
            {
                primary.IsReplaced = true;
                docket.Enter(nowS, spare, HealthState.Healthy, $"switched in for {primary.Name}");
            }
            else if (!primary.IsLost && !aircraft.Flight.IsAirborne)
            {
                primary.IsReplaced = false;
            }

            // A primary that has recovered is still better than nothing if its spare fails too.
            (primary.IsStandby, spare.IsStandby) = (primary.IsReplaced && !spare.IsLost, !primary.IsReplaced);
        }
    }
}
