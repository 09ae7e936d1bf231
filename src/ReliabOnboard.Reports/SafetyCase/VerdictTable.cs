using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.Drawing;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

/// <summary>
/// What the report opens with: each hazard against its target, its single failures, and what would close the gap.
/// </summary>
internal static class VerdictTable
{
    public static object?[] Of(SafetyReport report)
    {
        var study = report.Study;
        var priorityOf = report.Priorities.ToDictionary(priority => priority.Hazard.Name);
        var gaps = report.Priorities.Where(priority => priority.Hazard.Level > RiskLevel.Acceptable).ToList();
        return
        [
            Table(
                null, ["No.", "Hazard", "#Probability", "#Per flight hour", "#Target", "Single failures", "Risk"],
                report.Hazards.Select(hazard => (object?[])
                [
                    hazard.Label,
                    Title(hazard),
                    Figure(hazard.Study, probability => probability),
                    Figure(hazard.Study, probability => Target.RateOf(probability, study.Hours)),
                    hazard.Study.Hazard.Target is { } target ? Unbroken($"{target}") : "none",
                    priorityOf[hazard.Study.Name].SingleFailures is [_, ..] singles ? FindingsSection.Some(singles) : "none",
                    Level(hazard.Study.Level),
                ])),
            gaps.Count == 0 ? null : Table(
                "To close the gap", ["Hazard", "#Standing", "Change"],
                gaps.Select(gap => (object?[])[gap.Hazard.Name, Unbroken(FindingsSection.Standing(gap)), Change(gap)])),
            Note(
                $"The probability is that the hazard occurs at least once within {Figures.Duration(study.Hours)}; per flight "
                + "hour is the constant rate that gives it. A hazard is judged against its target, or without one by the risk "
                + "matrix. ",
                study.Model.Extremes is null ? null
                    : "Beneath each figure is its range, with all rates at the low and at the high end of their error factors. ",
                gaps.Exists(gap => gap.Remedy is not null) ? "Each change was checked by solving the changed model. " : null,
                study.Hazards.Any(hazard => hazard.Hazard.Target?.Sail is not null) ? Target.SailSource : null),
        ];
    }

    private static object[] Title(HazardReport hazard) =>
        [Link($"#{hazard.Label}", hazard.Study.Name), Small($"severity {FindingsSection.SeverityOf(hazard.Study)}")];

    private static Element Small(string text) => Styled("div", "note", text);

    private static object?[] Figure(HazardStudy hazard, Func<double, double> measure) =>
    [
        (hazard.FirstPassage.IsBound ? "≤ " : "") + Figures.Of(measure(hazard.FirstPassage.Happened)),
        hazard.Bounds is var (low, high) ? Small($"{measure(low):0.0e0} to {measure(high):0.0e0}") : null,
    ];

    private static string Change(Priority gap) => gap.Remedy is { } remedy ? $"{remedy}"
        : gap.Limit == 0 ? "none: the matrix accepts no probability at this severity, so give the hazard a target"
        : "no lower failure rate is enough: change the design";
}
