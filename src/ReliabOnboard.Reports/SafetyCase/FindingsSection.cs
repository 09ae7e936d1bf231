using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

/// <summary>What a reader should take away from the first page.</summary>
internal static class FindingsSection
{
    private const int MostNamed = 8;

    // The least probability that airworthiness rules ask anyone to show.
    private const double TooRemote = 1e-9;

    public static object?[] Summary(SafetyReport report)
    {
        var study = report.Study;
        var worse = study.Hazards.Where(hazard => hazard.Level > RiskLevel.Acceptable).ToList();
        var raised = study.Fmea.Where(row => row.ByHand is not null && row.Level > RiskLevel.Acceptable).ToList();
        var singles = report.Priorities.SelectMany(priority => priority.SingleFailures).Distinct().ToList();
        var doubtful = study.Hazards
            .Where(hazard => hazard.Level <= RiskLevel.Acceptable && hazard.Bounds is { } bounds
                && study.Model.LevelOf(hazard.Hazard, bounds.High, study.Hours) > RiskLevel.Acceptable)
            .Select(hazard => hazard.Name).ToList();
        var remote = report.Hazards.Where(hazard => hazard.Study.FirstPassage.Happened is > 0 and < TooRemote)
            .Select(hazard => hazard.Label).ToList();
        var urgent = study.Fmea.Where(row => row.NeedsAction).ToList();
        var unrated = urgent.Count(row => row.Detection.Basis == RankBasis.Unrated);
        return
        [
            VerdictTable.Of(report),
            List(
            [
                Tag("strong", worse.Count == 0
                    ? "No hazard has a risk worse than acceptable."
                    : $"Worse than acceptable: {Some(worse.Select(hazard => $"{hazard.Name} ({Word(hazard.Level)})"))}."),
                raised.Count == 0 ? null : "With their ranks set by hand, these failure modes are worse than acceptable: "
                    + $"{Some(raised.Select(row => $"{{{row.CutSet.Name}}} ({Word(row.Level)})"))}.",
                doubtful.Count == 0
                    ? null
                    : $"Acceptable as written, but not at the high end of the error factors: {Some(doubtful)}.",
                singles.Count == 0
                    ? "No single failure or common cause in the model brings about a hazard."
                    : $"Single failures, common causes included: {Some(singles)}.",
                "Failure modes that need action: "
                    + (urgent.Count == 0 ? "none" : $"{urgent.Count:N0}") + $" of the {study.Fmea.Count:N0} ranked."
                    + (unrated == 0 ? "" : $" The detection of {unrated:N0} of them is not rated, and counts as the worst."),
                remote.Count == 0 ? null : $"Figures below {Figures.Given(TooRemote)} ({Some(remote)}) need care: any common "
                    + "cause that the model lacks could outweigh them.",
            ]),
        ];
    }

    public static object?[] Priorities(SafetyReport report) =>
    [
        Table(
            null, ["#Order", "Hazard", "#Limit", "#Standing", "Improve", "#Removable"],
            report.Priorities.Select((priority, index) => (object?[])
            [
                index + 1, priority.Hazard.Name, priority.Limit is { } limit ? Figures.Of(limit) : "none", Standing(priority),
                Advice(priority),
                priority.Components.Count == 0 ? "" : Figures.Percent(priority.Removable),
            ])),
        Note("The limit is the probability from which a hazard misses its target, or without one is worse than acceptable. The "
            + "order is by risk, then by standing against the limit. Removable is the share of the hazard's probability that "
            + "goes if that component never fails."),
    ];

    public static string SeverityOf(HazardStudy hazard) =>
        $"{hazard.Severity} {Word(RiskScales.ClassOf(hazard.Severity))}{(hazard.Hazard.Severity is null ? " (not rated)" : "")}";

    public static string Some(IEnumerable<string> names) => names.ToList() is var all && all.Count > MostNamed
        ? $"{string.Join(", ", all.Take(MostNamed - 1))} and {all.Count - MostNamed + 1:N0} more"
        : string.Join(", ", all);

    public static string Standing(Priority priority) => (priority.Limit, priority.Hazard.FirstPassage.Happened) switch
    {
        (null, _) => "always acceptable",
        (0, _) => "never acceptable",
        (_, 0) => "cannot happen",
        ({ } limit, var probability) when probability >= limit => $"{Figures.Factor(probability / limit)} above",
        ({ } limit, var probability) => $"{Figures.Factor(limit / probability)} below",
    };

    private static string Advice(Priority priority) => priority.Components switch
    {
        [] => "no one component",
        [var only] when priority.SingleFailures.Contains(only) => $"{only}, a single failure",
        [var only] => only,
        var tied => $"any of {Some(tied)}",
    };
}
