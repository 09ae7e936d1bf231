using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>Where a rank comes from.</summary>
internal enum RankBasis { Model, Hand, Campaign, Unrated }

internal readonly record struct Rank(int Value, RankBasis Basis);

/// <summary>How often the monitor named a faulty sensor of one kind, such as <c>gyro</c>.</summary>
internal sealed record MeasuredDetection(string Sensor, double Chance)
{
    public bool Covers(string component) =>
        component.StartsWith(Sensor, StringComparison.OrdinalIgnoreCase) && component[Sensor.Length..].All(char.IsAsciiDigit);
}

/// <summary>One failure mode, which is a minimal cut set, with its effect, which is a hazard.</summary>
internal sealed record FmeaRow(
    Hazard Hazard, CutSetStudy CutSet, Rank Severity, Rank Occurrence, Rank Detection, RiskLevel Level, bool NeedsAction)
{
    public required string DetectedBy { get; init; }

    public required HandRanks? ByHand { get; init; }

    public int Rpn => Severity.Value * Occurrence.Value * Detection.Value;
}

/// <summary>Ranks failure modes. A rank set by hand goes before a measured one, and that before the model's own.</summary>
internal sealed class Fmea(Model model, double hours, IReadOnlyList<MeasuredDetection> measured)
{
    /// <summary>
    /// The likeliest failure modes of a hazard over its limit need action, as many as must go for the rest to be within it: many
    /// small ones can add up to a verdict that none has alone. Without a target, so do those with a high RPN.
    /// </summary>
    /// <param name="cutSets">The likeliest first.</param>
    public List<FmeaRow> RowsOf(Hazard hazard, double probability, IReadOnlyList<CutSetStudy> cutSets)
    {
        var limit = model.LevelOf(hazard, probability, hours) > RiskLevel.Acceptable ? model.LimitOf(hazard, hours) : null;
        var (rest, lastToGo) = (1.0, double.NaN);
        List<FmeaRow> rows = [];
        foreach (var cutSet in cutSets)
        {
            var row = RowOf(hazard, cutSet);

            // Twins go together. A severity that no probability makes acceptable leaves the choice to the RPN.
            var mustGo = limit > 0 && (probability * rest >= limit || rows.Count == 0
                || (float)cutSet.Probability == (float)lastToGo || row.Level > RiskLevel.Acceptable);
            (rest, lastToGo) = mustGo ? (rest - cutSet.Share, cutSet.Probability) : (rest, lastToGo);

            // An analyst's own occurrence or severity stands on the scales, but cannot waive a target.
            var isOverruled = hazard.Target is null && (row.ByHand?.Severity ?? row.ByHand?.Occurrence) is not null;
            rows.Add(mustGo && !isOverruled ? row with { NeedsAction = true } : row);
        }

        return rows;
    }

    private FmeaRow RowOf(Hazard hazard, CutSetStudy cutSet)
    {
        var scales = model.Scales;
        var hand = model.Notes.Ranks.FirstOrDefault(
            ranks => (ranks.Hazard ?? hazard.Name) == hazard.Name && ranks.CutSet.SetEquals(cutSet.Members));
        var severity = ByHand(hand?.Severity) ?? new Rank(
            hazard.Severity ?? RiskScales.DefaultSeverity, hazard.Severity is null ? RankBasis.Unrated : RankBasis.Model);
        var occurrence = ByHand(hand?.Occurrence) ?? new Rank(scales.OccurrenceRank(cutSet.Probability), RankBasis.Model);

        // Any member may be the one that fails unseen, so the set is as hard to detect as its worst member.
        var detection = ByHand(hand?.Detection) ?? cutSet.Members.Select(DetectionOf).MaxBy(rank => rank.Value);
        var needsAction = hazard.Target is null && severity.Value * occurrence.Value * detection.Value > scales.RpnLimit;
        var level = hazard.Target?.LevelOf(cutSet.Probability, hours) ?? scales.LevelOfRanks(occurrence.Value, severity.Value);
        return new FmeaRow(hazard, cutSet, severity, occurrence, detection, level, needsAction)
        {
            DetectedBy = string.Join(
                "; ", cutSet.Members.Select(member => model.Notes.ItemOf(member).DetectedBy).OfType<string>().Distinct()),
            ByHand = hand,
        };
    }

    private static Rank? ByHand(int? rank) => rank is { } value ? new Rank(value, RankBasis.Hand) : null;

    private Rank DetectionOf(string component) =>
        measured.FirstOrDefault(sensor => sensor.Covers(component)) is { } trials
            ? new Rank(model.Scales.DetectionRank(trials.Chance), RankBasis.Campaign)
        : model.Notes.ItemOf(component).Detection is { } chance ? new Rank(model.Scales.DetectionRank(chance), RankBasis.Model)
        : new Rank(RiskScales.Ranks, RankBasis.Unrated);
}
