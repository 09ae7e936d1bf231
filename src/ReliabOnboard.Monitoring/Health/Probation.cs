using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Health;

/// <summary>Turns findings into a component's state. A failed unit comes back only slowly, and only so often.</summary>
internal sealed class Probation(Component component, DetectionOptions options)
{
    // Smaller moves in a suspect's probability are not worth an event.
    private const double ProbabilityStep = 0.2;

    private double _clearSinceS = double.NaN;
    private int _readmissions;
    private Symptom _symptom;

    // The pilot's link is not a sensor that could feed bad data: when it is back, it is back.
    private bool IsLink => component.Id.Kind == ComponentKind.Link;

    public void StartFlight() => _readmissions = 0;

    public void Judge(double nowS, in Finding finding, bool airborne)
    {
        if (finding.Verdict == Verdict.Fault)
        {
            _clearSinceS = double.NaN;
            if (component.State != HealthState.Failed)
            {
                Enter(nowS, HealthState.Failed, finding, component.LostSinceS ?? finding.OnsetS);
            }
        }
        else if (component.State is HealthState.Failed or HealthState.Recovering)
        {
            Serve(nowS, finding, airborne);
        }
        else if (finding.Verdict == Verdict.Blind)
        {
            if (component.State != HealthState.Unknown || (finding.Symptom != _symptom && !component.IsLost))
            {
                Enter(nowS, HealthState.Unknown, finding, lostSinceS: finding.Symptom switch
                {
                    Symptom.Acquiring or Symptom.NotUpYet => Finding.FromTheStart,

                    // A battery goes on powering the aircraft when the chip that measures it is cut off.
                    Symptom.CutOff when component.Id.Kind != ComponentKind.Battery => finding.OnsetS,
                    _ => null,
                });
            }
        }
        else if (finding.Verdict == Verdict.Suspect)
        {
            if (component.State != HealthState.Suspect
                || Math.Abs(finding.Probability - component.FaultProbability) > ProbabilityStep)
            {
                Enter(nowS, HealthState.Suspect, finding, lostSinceS: null);
            }
        }
        else if (component.State != HealthState.Healthy)
        {
            component.Set(nowS, HealthState.Healthy, component.Reason is null ? "first seen" : _symptom switch
            {
                Symptom.Acquiring => "has a fix",
                Symptom.NotUpYet => "connected",
                Symptom.NoData or Symptom.CutOff => "data again",
                _ => "no longer in doubt",
            });
        }
    }

    private void Enter(double nowS, HealthState state, in Finding finding, double? lostSinceS)
    {
        _symptom = finding.Symptom;
        component.Set(nowS, state, FindingText.Describe(finding, component.Id.Kind, nowS), lostSinceS, finding.Probability);
    }

    private void Serve(double nowS, in Finding finding, bool airborne)
    {
        component.IsOutUntilLanding &= airborne;
        if (finding.Verdict != Verdict.Clear || component.IsOutUntilLanding
            || (airborne && !IsLink && _readmissions >= options.MaxReadmissions))
        {
            _clearSinceS = double.NaN;
            return;
        }

        _clearSinceS = double.IsNaN(_clearSinceS) ? nowS : _clearSinceS;
        var clearForS = nowS - _clearSinceS;
        if (clearForS >= (IsLink ? options.ClearBeforeProbationS : options.ClearBeforeProbationS + options.ProbationS))
        {
            _readmissions++;
            component.Set(nowS, HealthState.Healthy, $"good for {clearForS:F0} s");
        }
        else if (clearForS >= options.ClearBeforeProbationS && component.State == HealthState.Failed)
        {
            component.Set(nowS, HealthState.Recovering, $"on probation for {options.ProbationS:G3} s", component.LostSinceS);
        }
    }
}
