using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.State;

/// <param name="Failure">Why it failed; null for one that had not.</param>
/// <param name="FailedInFlight">Otherwise its failure is a pre-flight finding, and triggers nothing.</param>
internal sealed record SavedComponent(string Name, string? Failure, bool FailedInFlight);

/// <param name="Action">Hold, return or land.</param>
internal sealed record SavedManoeuvre(FallbackAction Action, FallbackStatus Status, string Reason);

/// <summary>
/// What was known before the service restarted in flight. It comes right after the word that the aircraft is airborne.
/// </summary>
/// <param name="Components">
/// The working ones too. Sensors report one by one, and a failed unit that seemed for a moment to be the only one of its kind
/// would land the aircraft.
/// </param>
/// <param name="Manoeuvre">For the ground to see. What the policy must know is in its latches.</param>
internal sealed record FlightRestored(
    double TimeS, double FlownS, IReadOnlyList<SavedComponent> Components, SavedManoeuvre? Manoeuvre)
    : ControlInput(TimeS)
{
    // It comes from a file, which can be damaged.
    public double CredibleFlownS() => FlownS > 0 ? Math.Min(FlownS, TimeSpan.SecondsPerDay * 365) : 0;

    /// <summary>Without the lanes and the filter, which start afresh with the service.</summary>
    public IEnumerable<(ComponentId Id, SavedComponent Saved)> Units()
    {
        foreach (var saved in Components)
        {
            if (ComponentId.TryParse(saved?.Name ?? "", out var id)
                && id.Description is { HasHealth: true, IsPartOfMonitor: false })
            {
                yield return (id, saved!);
            }
        }
    }
}
