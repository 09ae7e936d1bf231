using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Orders a failed unit out of use once for each time that it fails, and only while a healthy one can take over.
/// </summary>
internal sealed class Isolation(StateVector vector, Situation situation, Ledger ledger)
{
    private readonly HashSet<Component> _isolated = [];
    private readonly HashSet<Component> _withheld = [];
    private readonly List<int> _healthy = [];

    public void Isolate(double nowS, Condition failure)
    {
        if (vector.Find(failure.Subject) is not { } unit || !IsCalledFor(unit)
            || (ledger.IsActive && situation.AutopilotAt(nowS) is null))
        {
            return;
        }

        // This runs at every step for as long as no unit can take over, so it allocates nothing.
        _healthy.Clear();
        var isAlone = true;
        foreach (var peer in vector.Components)
        {
            var couldTakeOver = peer != unit && peer.Id.Kind == unit.Id.Kind && !peer.IsOwn && !peer.IsWitness;
            isAlone &= !couldTakeOver;
            if (couldTakeOver && peer.State == HealthState.Healthy)
            {
                _healthy.Add(peer.Id.Index);
            }
        }

        if (_healthy.Count == 0)
        {
            if (!isAlone && !ledger.Fired.Contains(KeyOf(unit)) && _withheld.Add(unit))
            {
                ledger.AnnounceWithheld(nowS, FallbackAction.Isolate, "no healthy unit is left to take over", unit.Name);
            }
        }
        else if (_isolated.Add(unit) && ledger.Fired.Add(KeyOf(unit)))
        {
            ledger.Order(new IsolateOrder(unit.Id, [.. _healthy.Order()]));
            ledger.AnnounceBegun(nowS, FallbackAction.Isolate, failure.Reason, unit.Name);
        }
    }

    /// <summary>A readmitted unit may be put back in use for another's sake, so its next failure counts anew.</summary>
    public void ForgetReadmitted()
    {
        if (_isolated.Count + _withheld.Count == 0)
        {
            return;
        }

        foreach (var unit in vector.Components)
        {
            if (unit.State == HealthState.Healthy && (_withheld.Remove(unit) | _isolated.Remove(unit)))
            {
                ledger.Fired.Remove(KeyOf(unit));
            }
        }
    }

    private static string KeyOf(Component unit) => $"isolate:{unit.Name}";

    private bool IsCalledFor(Component unit) => unit is { IsOwn: false, IsWitness: false, Kind.CanBeIsolated: true }
        && !_isolated.Contains(unit) && !situation.Settings.IsSelfChosen(unit.Id.Kind);
}
