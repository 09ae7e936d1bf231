using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.Pages;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

internal static class FmeaSection
{
    private const int MostRowsShown = 100;

    private static readonly string[] Headers = ["Failure mode", "Effect", "#Probability", "#S", "#O", "#D", "#RPN", "Risk"];

    public static object?[] Of(SafetyStudy study)
    {
        var (scales, shown) = (study.Model.Scales, study.Fmea.Take(MostRowsShown).ToList());
        var bases = shown.SelectMany(row => (Rank[])[row.Severity, row.Occurrence, row.Detection]).Select(rank => rank.Basis);
        return
        [
            Note(
                "Each failure mode is a minimal cut set. RPN is severity (S) × occurrence (O) × detection (D), where a cut set "
                + "takes the detection rank of its worst member. The likeliest of a hazard that is over its limit need action, "
                + "as many as must go for the rest to be within it. In a hazard without a target, so does an RPN above "
                + $"{scales.RpnLimit}. ",
                bases.Distinct().Order().Select(Key),
                shown.Count < study.Fmea.Count ? $"Shown are {shown.Count} of the {study.Fmea.Count:N0} rows of " : "Also in ",
                Link("fmea.csv", "fmea.csv"), "."),
            Table(null, Headers, shown.Select(row => (object?[])
            [
                (object?[])[row.CutSet.Name, row.ByHand?.Reason is { } reason ? Styled("div", "note", reason) : null],
                row.Hazard.Name, Figures.Of(row.CutSet.Probability), Marked(row.Severity), Marked(row.Occurrence),
                Marked(row.Detection), row.NeedsAction ? new Cell($"{row.Rpn} act", "caution") : row.Rpn, Level(row.Level),
            ])),
            Table("Detection", ["Component", "Detected by", "Chance"], Detection(study)),
            Table(
                "Scales", ["Rank", .. Enumerable.Range(1, RiskScales.Ranks).Select(rank => $"#{rank}")],
                [
                    ["Occurrence: probability below", .. scales.OccurrenceBelow.Select(Figures.Given), "else"],
                    ["Detection: chance above", .. scales.DetectionAbove.Select(Figures.Given), "else"],
                ]).With("class", "together"),
        ];
    }

    // The mark tells Excel that the file is UTF-8; without other letters than ASCII it would only trouble scripts.
    public static string AsCsv(SafetyStudy study)
    {
        var text = Csv.Line(
            "hazard", "cut_set", "order", "probability", "share", "severity", "occurrence", "detection", "rpn", "needs_action",
            "risk", "basis_s", "basis_o", "basis_d", "effect", "detected_by", "reason", "illustrative_rates")
            + string.Concat(study.Fmea.Select(row => Csv.Line(
                row.Hazard.Name, string.Join(' ', row.CutSet.Members), row.CutSet.Members.Count, row.CutSet.Probability,
                row.CutSet.Share, row.Severity.Value, row.Occurrence.Value, row.Detection.Value, row.Rpn,
                row.NeedsAction ? "yes" : "no", Word(row.Level), Word(row.Severity.Basis), Word(row.Occurrence.Basis),
                Word(row.Detection.Basis), study.Model.Notes.Effects.GetValueOrDefault(row.Hazard.Name), row.DetectedBy,
                row.ByHand?.Reason, study.Model.Illustrative ? "yes" : "no")));
        return System.Text.Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }

    private static object[] Marked(Rank rank) =>
        rank.Basis == RankBasis.Model ? [rank.Value] : [rank.Value, Tag("sup", Word(rank.Basis)[0])];

    private static string Key(RankBasis basis) => basis switch
    {
        RankBasis.Hand => "A rank marked h was set by hand. ",
        RankBasis.Campaign => "A rank marked c was measured in a fault campaign. ",
        RankBasis.Unrated =>
            $"A rank marked u is unrated: severity is then {RiskScales.DefaultSeverity}, detection {RiskScales.Ranks}. ",
        _ => "",
    };

    private static IEnumerable<object?[]> Detection(SafetyStudy study)
    {
        string Chance(string component) =>
            study.Measured.FirstOrDefault(sensor => sensor.Covers(component)) is { } trials
                ? $"{trials.Chance:0.###}, measured in the fault campaign"
            : study.Model.Notes.ItemOf(component).Detection is { } chance ? $"{Figures.Given(chance)}, assumed"
            : "not rated";
        return study.Model.Variables.Where(variable => !variable.IsCounter).Select(variable => variable.Name)
            .GroupBy(name => (study.Model.Notes.ItemOf(name).DetectedBy, Chance: Chance(name)))
            .Select(alike =>
                (object?[])[string.Join(", ", alike), alike.Key.DetectedBy ?? "not stated", Unbroken(alike.Key.Chance)]);
    }
}
