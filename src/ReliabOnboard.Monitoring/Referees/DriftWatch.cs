using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Verdicts;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>
/// Judges a lone barometer or receiver. Failing it lands the aircraft, so that takes a gross step which both referees saw.
/// Anything less, and any slow drift, leaves it suspect: the reference may be the one that is wrong.
/// </summary>
internal sealed class DriftWatch
{
    private const double GrossM = 25;
    private const double SuspectWithStep = 1.2;
    private const double SuspectAlone = 2.5;
    private const double HeldS = 1;

    // The filter gives way to a step after a few seconds, while the motion referee remembers it longer.
    private const double StepRememberedS = 15;

    private double _steppedS = double.NegativeInfinity;
    private Persistence _doubt;
    private Persistence _gross;

    public Finding Judge(double timeS, Misfit misfit, double driftM, bool applies)
    {
        _steppedS = misfit.Filter > 1 ? timeS : _steppedS;
        var stepped = timeS - _steppedS < StepRememberedS;
        var limit = _doubt.HasHeld(timeS, HeldS) ? 1 : stepped ? SuspectWithStep : SuspectAlone;
        _doubt.Note(timeS, applies && misfit.Motion > limit);
        _gross.Note(timeS, _doubt.Holds && driftM > GrossM && (misfit.Filter > 1 || _gross.HasHeld(timeS, HeldS)));
        return _gross.HasHeld(timeS, HeldS) ? Finding.Fault(Symptom.Implausible, _doubt.SinceS, driftM)
            : _doubt.HasHeld(timeS, HeldS) ? Finding.Suspect(Symptom.Implausible, _doubt.SinceS, driftM, probability: 0.5)
            : Finding.Clear;
    }
}
