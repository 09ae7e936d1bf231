using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Sensors;

/// <summary>
/// Keeps each spare on standby until its primary fails, then switches it in. It switches back only on the ground.
/// </summary>
internal sealed class Spares(IReadOnlyDictionary<ComponentId, ComponentId> spareOf, Aircraft aircraft)
{
    private readonly KeyValuePair<ComponentId, ComponentId>[] _pairs = [.. spareOf];
    private readonly HashSet<ComponentId> _replaced = [];

    public Source? SpareOf(ComponentId primary) => spareOf.TryGetValue(primary, out var spare) ? aircraft.Find(spare) : null;

    /// <summary>The unit that does this one's job now.</summary>
    public Source? InPlaceOf(ComponentId primary) =>
        _replaced.Count > 0 && _replaced.Contains(primary) ? SpareOf(primary) : aircraft.Find(primary);

    public void Switch(double nowS)
    {
        foreach (var (primaryId, spareId) in _pairs)
        {
            if (aircraft.Find(primaryId) is not { } primary || aircraft.Find(spareId) is not { } spare)
            {
                continue;
            }

            if (primary.Component.IsLost && spare.Component.State == HealthState.Healthy && _replaced.Add(primaryId))
            {
                spare.Component.Set(nowS, HealthState.Healthy, $"switched in for {primaryId}");
            }
            else if (!primary.Component.IsLost && !aircraft.Flight.IsAirborne)
            {
                _replaced.Remove(primaryId);
            }

            // A primary that has recovered is still better than nothing if its spare fails too.
            var replaced = _replaced.Contains(primaryId);
            (primary.IsStandby, spare.IsStandby) = (replaced && !spare.Component.IsLost, !replaced);
        }
    }
}
