using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Verdicts;

/// <summary>Turns diagnoses of the aircraft as a whole into states. Their watches have already waited for proof.</summary>
internal static class DiagnosisClerk
{
    // Smaller moves in a suspect's probability are not worth an event.
    private const double ChanceStep = 0.2;

    public static void Enter(double nowS, Component component, in Diagnosis diagnosis, Docket docket)
    {
        var hasMoved =
            diagnosis.State == HealthState.Suspect && Math.Abs(diagnosis.Chance - component.FaultProbability) > ChanceStep;
        if (component.Reason is null || diagnosis.State != component.State || hasMoved)
        {
            var reason = diagnosis.Trouble != Trouble.None ? diagnosis.Reason
                : component.Reason is null ? "first seen"
                : component.State == HealthState.Unknown ? "data again"
                : diagnosis.Reason;
            docket.Enter(
                nowS, component, diagnosis.State, reason, diagnosis.State == HealthState.Failed ? nowS : null, diagnosis.Chance);
        }
    }
}
