using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>Two voters that disagree are both suspect, until the referees have sided with one of them for long enough.</summary>
internal sealed class TieBreak(SensorProfile profile)
{
    private const double LeaningProbability = 0.8;

    // A pair at the edge of its tolerance stays in doubt, and does not go in and out.
    private const double MarginalDoubtS = 20;

    private PairTest? _pair;
    private Persistence _firstMisfits;
    private Persistence _secondMisfits;
    private double _firstProbability = 0.5;
    private double _doubtedUntilS = double.NegativeInfinity;

    /// <returns>What is held against the pair's first and second unit.</returns>
    public (Finding First, Finding Second) Hold(double nowS, PairTest pair, PerComponent<Opinion> opinions, bool airborne)
    {
        if (pair != _pair)
        {
            (_pair, _firstMisfits, _secondMisfits, _doubtedUntilS) = (pair, default, default, double.NegativeInfinity);
        }

        Hear(nowS, pair, opinions);
        if (!pair.IsAlarm)
        {
            _firstProbability = nowS < _doubtedUntilS ? _firstProbability : 0.5;
            return nowS < _doubtedUntilS ? Suspects(pair) : default;
        }

        _doubtedUntilS = nowS + (pair.IsMarginal ? MarginalDoubtS : 0);
        var decidedS = profile.TieDecidedS;
        var mayFail = profile.LeastTieFault is not { } leastFault || (airborne && pair.Size >= leastFault * pair.Leeway);
        if (mayFail && (_firstMisfits.HasHeld(nowS, decidedS) || _secondMisfits.HasHeld(nowS, decidedS)))
        {
            _doubtedUntilS = nowS;
            var lost = Finding.Fault(Symptom.LostTie, pair.OnsetS, pair.TrueSize) with { IsMarginal = pair.IsMarginal };
            return _firstMisfits.Holds ? (lost, Finding.Clear) : (Finding.Clear, lost);
        }

        _firstProbability = opinions[pair.First.Id].IsOdd ? LeaningProbability
            : opinions[pair.Second.Id].IsOdd ? 1 - LeaningProbability
            : _firstMisfits.HasHeld(nowS, decidedS / 2) ? LeaningProbability
            : _secondMisfits.HasHeld(nowS, decidedS / 2) ? 1 - LeaningProbability
            : _firstProbability;
        return Suspects(pair);
    }

    private static Finding Suspect(PairTest pair, double probability) =>
        Finding.Suspect(Symptom.Tied, pair.OnsetS, pair.TrueSize, Math.Round(probability, 2));

    private (Finding, Finding) Suspects(PairTest pair) =>
        (Suspect(pair, _firstProbability), Suspect(pair, 1 - _firstProbability));

    // A flag on just one of the two is one more referee. Referees that contradict each other decide nothing.
    private void Hear(double nowS, PairTest pair, PerComponent<Opinion> opinions)
    {
        var (first, second) = (opinions[pair.First.Id].Misfit, opinions[pair.Second.Id].Misfit);
        var (firstFlagged, secondFlagged) = (pair.First.Latest.IsFlagged(), pair.Second.Latest.IsFlagged());
        var againstFirst = first.IsFarWorseThan(second) || (firstFlagged && !secondFlagged);
        var againstSecond = second.IsFarWorseThan(first) || (secondFlagged && !firstFlagged);

        // Units that never agreed have no change to explain, and the filter may have grown up on the wrong one.
        _firstMisfits.Note(nowS, pair.HasAgreed && againstFirst && !againstSecond);
        _secondMisfits.Note(nowS, pair.HasAgreed && againstSecond && !againstFirst);
    }
}
