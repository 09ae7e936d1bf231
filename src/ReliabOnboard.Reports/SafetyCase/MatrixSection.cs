using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Scales;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

internal static class MatrixSection
{
    public static object?[] Of(SafetyReport report)
    {
        var scales = report.Study.Model.Scales;
        var placed = report.Hazards.Where(hazard => hazard.Study.Hazard.Target is null).ToLookup(hazard => (
            RiskScales.LevelOfRank(scales.OccurrenceRank(hazard.Study.FirstPassage.Happened)),
            RiskScales.ClassOf(hazard.Study.Severity)));
        var classes = Enum.GetValues<SeverityClass>();
        var header = classes.Select(severity =>
            Tag("th", Word(severity), Tag("small", $"severity {2 * (int)severity + 1}–{2 * (int)severity + 2}")));
        var rows = Enum.GetValues<OccurrenceLevel>().Select(level => Tag(
            "tr",
            Tag("th", $"{level}", Tag("small", Band(scales, level))),
            classes.Select(severity => Styled(
                "td", Word(scales.Matrix[(int)level][(int)severity]),
                Tag("small", Word(scales.Matrix[(int)level][(int)severity])),
                Tag("strong", string.Join(' ', placed[(level, severity)].Select(hazard => hazard.Label)))))));
        return
        [
            Styled("table", "matrix together", Tag("tr", Tag("th", "Probability"), header), rows),
            report.Study.Hazards.Any(hazard => hazard.Hazard.Target is not null)
                ? Note("A hazard with a target is judged against that, and is left out of the matrix.")
                : null,
        ];
    }

    private static string Band(RiskScales scales, OccurrenceLevel level)
    {
        var lowerRank = RiskScales.Ranks - 1 - 2 * (int)level;
        string Bound(int rank) => Figures.Given(scales.OccurrenceBelow[rank - 1]);
        return level switch
        {
            OccurrenceLevel.A => $"from {Bound(lowerRank - 1)}",
            OccurrenceLevel.E => $"below {Bound(lowerRank + 1)}",
            _ => $"{Bound(lowerRank - 1)} to {Bound(lowerRank + 1)}",
        };
    }
}
