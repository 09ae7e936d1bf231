using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Health;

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
    public void ApplyTo(double nowS, Aircraft aircraft)
    {
        // It comes from a file, which can be damaged.
        aircraft.Flight.BackdateTakeOff(FlownS > 0 ? Math.Min(FlownS, TimeSpan.SecondsPerDay * 365) : 0);
        foreach (var saved in Components)
        {
            // The lanes and the filter start afresh with the service.
            if (!ComponentId.TryParse(saved?.Name ?? "", out var id) || id.IsPartOfMonitor || id.Kind == ComponentKind.Vehicle)
            {
                continue;
            }

            var component = aircraft.Enrol(id);
            if (saved!.Failure is { } failure)
            {
                // The vote learns each unit's offset anew, and would take a biased one for good.
                component.IsOutUntilLanding = id.Kind != ComponentKind.Link;
                component.Set(nowS, HealthState.Failed, failure, saved.FailedInFlight ? nowS : Finding.FromTheStart);
            }
            else if (component.Reason is null)
            {
                component.Set(nowS, HealthState.Unknown, "not heard since the restart");
            }
        }
    }
}
