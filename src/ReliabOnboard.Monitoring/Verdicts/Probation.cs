using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Verdicts;

/// <summary>Turns findings into a component's state. A failed unit comes back only slowly, and only so often.</summary>
internal sealed class Probation(Component component, ProbationOptions options, Docket docket)
{
    // A unit at the edge of its tolerance dips under it all the time. It must stay there through several manoeuvres.
    private const double MarginalClearS = 60;

    private bool _isMarginal;
    private bool _hasRemarked;

    // After a failure on probation, the next probation of the flight is served unannounced.
    private bool _hasRelapsed;
    private double _clearSinceS = double.NaN;
    private int _readmissions;
    private Symptom _symptom;

    /// <summary>It is not put on probation while the aircraft is in the air.</summary>
    public bool IsOutUntilLanding { get; set; }

    private bool Serves => component.Kind.ServesProbation;

    public void StartFlight() => (_readmissions, _hasRelapsed) = (0, false);

    public void Judge(double nowS, in Finding finding, bool airborne)
    {
        if (finding.Verdict == Verdict.Fault)
        {
            _clearSinceS = double.NaN;
            _isMarginal = finding.IsMarginal;
            _hasRelapsed |= component.State == HealthState.Recovering;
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
                    Symptom.CutOff when !component.Kind.OutlivesItsSensor => finding.OnsetS,
                    _ => null,
                });
            }
        }
        else if (finding.Verdict == Verdict.Suspect)
        {
            if (component.State != HealthState.Suspect
                || Math.Abs(finding.Probability - component.FaultProbability) > Docket.ProbabilityStep)
            {
                Enter(nowS, HealthState.Suspect, finding, lostSinceS: null);
            }
        }
        else if (component.State != HealthState.Healthy)
        {
            docket.Enter(nowS, component, HealthState.Healthy, component.Reason is null ? "first seen" : _symptom switch
            {
                Symptom.Acquiring => "has a fix",
                Symptom.NotUpYet => "connected",
                Symptom.NoData or Symptom.CutOff => "data again",
                _ => "no longer in doubt",
            });
        }
        else if (finding.Symptom != Symptom.None && !_hasRemarked)
        {
            _hasRemarked = true;
            Enter(nowS, HealthState.Healthy, finding, lostSinceS: null);
        }
    }

    private void Enter(double nowS, HealthState state, in Finding finding, double? lostSinceS)
    {
        _symptom = finding.Symptom;
        var reason = FindingText.Describe(finding, component.Kind, nowS);
        docket.Enter(nowS, component, state, reason, lostSinceS, finding.Probability);
    }

    private void Serve(double nowS, in Finding finding, bool airborne)
    {
        IsOutUntilLanding &= airborne;
        if (finding.Verdict != Verdict.Clear || IsOutUntilLanding
            || (airborne && Serves && _readmissions >= options.MaxReadmissions))
        {
            _clearSinceS = double.NaN;
            return;
        }

        _clearSinceS = double.IsNaN(_clearSinceS) ? nowS : _clearSinceS;
        var clearForS = nowS - _clearSinceS;
        var beforeProbationS = airborne && _isMarginal ? MarginalClearS : options.ClearBeforeProbationS;
        if (clearForS >= beforeProbationS + (Serves ? options.ProbationS : 0))
        {
            _readmissions++;
            docket.Enter(nowS, component, HealthState.Healthy, $"good for {clearForS:F0} s");
        }
        else if (clearForS >= beforeProbationS && component.State == HealthState.Failed && !_hasRelapsed)
        {
            var reason = $"on probation for {options.ProbationS:G3} s";
            docket.Enter(nowS, component, HealthState.Recovering, reason, component.LostSinceS);
        }
    }
}
