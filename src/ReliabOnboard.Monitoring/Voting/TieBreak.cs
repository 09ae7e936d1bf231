using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>Two voters that disagree are both suspect, until the referees have sided with one of them for long enough.</summary>
internal sealed class TieBreak(SensorProfile profile)
{
    private const double LeaningProbability = 0.8;

    private PairTest? _pair;
    private Persistence _firstMisfits;
    private Persistence _secondMisfits;
    private double _firstProbability = 0.5;

    /// <returns>What is held against the pair's first and second unit.</returns>
    public (Finding First, Finding Second) Hold(double nowS, PairTest pair, PerComponent<Opinion> opinions, bool airborne)
    {
        if (pair != _pair)
        {
            (_pair, _firstMisfits, _secondMisfits) = (pair, default, default);
        }

        // Units that never agreed have no change to explain, and the filter may have grown up on the wrong one.
        var (first, second) = (opinions[pair.First.Id].Misfit, opinions[pair.Second.Id].Misfit);
        var (againstFirst, againstSecond) = (first.IsFarWorseThan(second), second.IsFarWorseThan(first));
        _firstMisfits.Note(nowS, pair.HasAgreed && againstFirst && !againstSecond);
        _secondMisfits.Note(nowS, pair.HasAgreed && againstSecond && !againstFirst);
        if (!pair.IsAlarm)
        {
            _firstProbability = 0.5;
            return default;
        }

        var decidedS = profile.TieDecidedS;
        var mayFail = profile.LeastTieFault is not { } leastFault || (airborne && pair.Size >= leastFault);
        var lost = Finding.Fault(Symptom.LostTie, pair.OnsetS, pair.Size);
        if (mayFail && (_firstMisfits.HasHeld(nowS, decidedS) || _secondMisfits.HasHeld(nowS, decidedS)))
        {
            return _firstMisfits.Holds ? (lost, Finding.Clear) : (Finding.Clear, lost);
        }

        _firstProbability = _firstMisfits.HasHeld(nowS, decidedS / 2) ? LeaningProbability
            : _secondMisfits.HasHeld(nowS, decidedS / 2) ? 1 - LeaningProbability
            : _firstProbability;
        return (Suspect(pair, _firstProbability), Suspect(pair, 1 - _firstProbability));
    }

    private static Finding Suspect(PairTest pair, double probability) =>
        Finding.Suspect(Symptom.Tied, pair.OnsetS, pair.Size, Math.Round(probability, 2));
}
