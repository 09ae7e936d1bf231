using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>Two voters that disagree are both suspect, until the referees have sided with one of them for long enough.</summary>
internal sealed class TieBreak
{
    // Shorter than the pair's own alarm for a jump, so that the good unit is never even suspect.
    private const double DecidedS = 0.8;

    // An IMU is judged through a whole filter, which vibration alone can upset for a second.
    private const double ImuDecidedS = 2;

    // Power wiring bends one magnetometer by less than this beyond what was learnt, and that is no failure.
    private const double LeastMagFaultMicroTesla = 25;

    private const double LeaningProbability = 0.8;

    private PairTest? _pair;
    private Persistence _firstMisfits;
    private Persistence _secondMisfits;
    private double _firstProbability = 0.5;

    public void Hold(double nowS, PairTest pair, bool airborne)
    {
        if (pair != _pair)
        {
            (_pair, _firstMisfits, _secondMisfits) = (pair, default, default);
        }

        // Units that never agreed have no change to explain, and the filter may have grown up on the wrong one.
        var (first, second) = (pair.First.Misfit, pair.Second.Misfit);
        var (againstFirst, againstSecond) = (first.IsFarWorseThan(second), second.IsFarWorseThan(first));
        _firstMisfits.Note(nowS, pair.HasAgreed && againstFirst && !againstSecond);
        _secondMisfits.Note(nowS, pair.HasAgreed && againstSecond && !againstFirst);
        if (!pair.IsAlarm)
        {
            _firstProbability = 0.5;
            return;
        }

        var kind = pair.First.Id.Kind;
        var decidedS = kind is ComponentKind.Gyro or ComponentKind.Accel ? ImuDecidedS : DecidedS;
        var loser = _firstMisfits.HasHeld(nowS, decidedS) ? pair.First
            : _secondMisfits.HasHeld(nowS, decidedS) ? pair.Second
            : null;
        if (loser is not null && (kind != ComponentKind.Mag || (airborne && pair.Size >= LeastMagFaultMicroTesla)))
        {
            loser.VoteFinding = Finding.Fault(Symptom.LostTie, pair.OnsetS, pair.Size);
            return;
        }

        _firstProbability = _firstMisfits.HasHeld(nowS, decidedS / 2) ? LeaningProbability
            : _secondMisfits.HasHeld(nowS, decidedS / 2) ? 1 - LeaningProbability
            : _firstProbability;
        Suspect(pair.First, pair, _firstProbability);
        Suspect(pair.Second, pair, 1 - _firstProbability);
    }

    private static void Suspect(Source unit, PairTest pair, double probability) =>
        unit.VoteFinding = Finding.Suspect(Symptom.Tied, pair.OnsetS, pair.Size, Math.Round(probability, 2)).Or(unit.VoteFinding);
}
