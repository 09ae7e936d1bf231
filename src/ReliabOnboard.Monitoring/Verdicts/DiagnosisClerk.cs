using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Verdicts;

/// <summary>Turns diagnoses of the aircraft as a whole into states. Their watches have already waited for proof.</summary>
internal static class DiagnosisClerk
{
    public static void Enter(double nowS, Component component, in Diagnosis diagnosis, Docket docket)
    {
        var hasMoved = diagnosis.State == HealthState.Suspect
            && Math.Abs(diagnosis.Chance - component.FaultProbability) > Docket.ProbabilityStep;
        if (component.Reason is null || diagnosis.State != component.State || hasMoved)
        {
            var reason = diagnosis.Trouble != Trouble.None ? diagnosis.Reason
                : component.Reason is null ? "first seen"
                : component.State == HealthState.Unknown ? "data again"
                : diagnosis.Reason;
            var lostSinceS = diagnosis.State == HealthState.Failed ? nowS : (double?)null;
            docket.Enter(nowS, component, diagnosis.State, reason, lostSinceS, diagnosis.Chance);
        }
    }
}
