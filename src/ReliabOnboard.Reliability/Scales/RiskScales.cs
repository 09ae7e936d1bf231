using static ReliabOnboard.Reliability.Scales.RiskLevel;

namespace ReliabOnboard.Reliability.Scales;

internal enum SeverityClass { Negligible, Minor, Marginal, Critical, Catastrophic }

/// <summary>A is the most frequent.</summary>
internal enum OccurrenceLevel { A, B, C, D, E }

/// <summary>
/// Ranks from 1 to 10 for severity, occurrence and detection, and the risk matrix. Two ranks make a class or level.
/// </summary>
/// <param name="OccurrenceBelow">For ranks 1 to 9, the probability that each stays below.</param>
/// <param name="DetectionAbove">For ranks 1 to 9, the chance of detection that each exceeds.</param>
/// <param name="Matrix">By occurrence level, then by severity class.</param>
internal sealed record RiskScales(
    IReadOnlyList<double> OccurrenceBelow, IReadOnlyList<double> DetectionAbove, IReadOnlyList<IReadOnlyList<RiskLevel>> Matrix)
{
    public const int Ranks = 10;

    /// <summary>A hazard that nobody has rated is taken as critical: serious, yet able to read as acceptable.</summary>
    public const int DefaultSeverity = 8;

    public static RiskScales Default { get; } = new(
        [5e-5, 1e-3, 5e-3, 1e-2, 2e-2, 3e-2, 5e-2, 0.10, 0.11],
        [0.95, 0.90, 0.85, 0.65, 0.55, 0.45, 0.35, 0.30, 0.25],
        [
            [Acceptable, High, Unacceptable, Unacceptable, Unacceptable],
            [Acceptable, High, High, Unacceptable, Unacceptable],
            [Low, Acceptable, High, High, Unacceptable],
            [Low, Acceptable, Acceptable, High, High],
            [Low, Low, Acceptable, Acceptable, High],
        ]);

    /// <summary>A failure mode whose severity × occurrence × detection is above this needs action.</summary>
    public int RpnLimit { get; init; } = 60;

    public static SeverityClass ClassOf(int severity) => (SeverityClass)((severity - 1) / 2);

    public static OccurrenceLevel LevelOfRank(int occurrenceRank) => (OccurrenceLevel)((Ranks - occurrenceRank) / 2);

    public int OccurrenceRank(double probability) => 1 + OccurrenceBelow.Count(bound => probability >= bound);

    public int DetectionRank(double chanceOfDetection) => 1 + DetectionAbove.Count(bound => chanceOfDetection <= bound);

    public RiskLevel Level(double probability, int? severity) =>
        LevelOfRanks(OccurrenceRank(probability), severity ?? DefaultSeverity);

    public RiskLevel LevelOfRanks(int occurrence, int severity) => Matrix[(int)LevelOfRank(occurrence)][(int)ClassOf(severity)];

    /// <summary>The least probability at which the risk is worse than acceptable; null if it never is.</summary>
    public double? AcceptableBelow(int severity) =>
        OccurrenceBelow.Prepend(0).Where(bound => Level(bound, severity) > Acceptable).Min(bound => (double?)bound);
}
