using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <param name="Components">Positions in the model's variables.</param>
/// <param name="Members">Their names.</param>
/// <param name="Probability">That it occurs within the mission; at most that of its hazard.</param>
/// <param name="AtTheEnd">That all its members are failed at the end.</param>
/// <param name="Share">Of the sum over all the hazard's cut sets.</param>
/// <param name="Ratio">To the probability that the hazard occurs.</param>
internal sealed record CutSetStudy(
    IReadOnlyList<int> Components, IReadOnlyList<string> Members, double Probability, double AtTheEnd, double Share, double Ratio)
{
    public string Name => string.Join(", ", Members);
}

/// <summary>One hazard at the end of the mission.</summary>
/// <param name="Fmea">The likeliest cut sets, falling.</param>
/// <param name="CutSets">By their probability of occurring.</param>
/// <param name="Level">Follows first passage, since a hazard that is repaired has still happened.</param>
internal sealed record HazardStudy(
    HazardAnalysis Analysis, double Probability, Passage FirstPassage, RiskLevel Level, CutSetList CutSets,
    IReadOnlyList<FmeaRow> Fmea)
{
    public Hazard Hazard => Analysis.Hazard;

    public string Name => Hazard.Name;

    /// <summary>The probability from which it is worse than acceptable; null if it never is.</summary>
    public required double? Limit { get; init; }

    /// <summary>Of first passage, from the error factors.</summary>
    public required Bounds? Bounds { get; init; }

    public required IReadOnlyList<string> Caveats { get; init; }

    public int Severity => Hazard.Severity ?? RiskScales.DefaultSeverity;

    /// <summary>Ranks set by hand can put a failure mode above its hazard.</summary>
    public RiskLevel WorstLevel => Fmea.Where(row => row.ByHand is not null).Select(row => row.Level).Append(Level).Max();
}
