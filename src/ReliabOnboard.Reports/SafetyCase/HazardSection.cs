using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.Drawing;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

internal static class HazardSection
{
    private const int MostCutSetsShown = 20;

    public static object?[] Of(SafetyReport report) =>
    [
        Note("A cut set's probability is that it is complete at some time in the mission. A cut set ignores the order of "
            + "failures, so it is given at most its hazard's probability. Its share is of the sum over all the hazard's cut "
            + "sets, and its ratio is to the hazard's probability. Each tree is the cut sets, factored. A circle is a failure "
            + "or a common cause, with the probability that it occurs; a gate marked 2/3 needs two of its three inputs; a "
            + "diamond is not developed; a triangle leads to another sheet."),
        report.Hazards.Select(hazard => Styled("div", "together", Of(hazard, report.Study))),
    ];

    private static object?[] Of(HazardReport hazard, SafetyStudy whole)
    {
        var (study, hours, file) = (hazard.Study, whole.Hours, Uri.EscapeDataString(hazard.Study.Name));
        var unlisted = study.CutSets.Count - Math.Min(MostCutSetsShown, study.Fmea.Count);
        var sheets = hazard.Drawing.Sheets().Select(sheet => Tag("figure", sheet)).ToList();
        return
        [
            Styled(
                "div", "together",
                Tag("h3", $"{hazard.Label} {study.Name}").With("id", hazard.Label),
                whole.Model.Notes.Effects.GetValueOrDefault(study.Name) is { } effect ? Tag("p", effect) : null,
                Tag("p", Verdict(study, hours)),
                study.Fmea.Count == 0 ? null : Table(
                    null, ["Minimal cut set", "#Order", "#Probability", "#Share", "#Ratio"],
                    study.Fmea.Take(MostCutSetsShown).Select(row => row.CutSet).Select(cutSet => (object?[])
                    [
                        cutSet.Name, cutSet.Members.Count, Figures.Of(cutSet.Probability), Figures.Percent(cutSet.Share),
                        Figures.Of(cutSet.Ratio),
                    ])),
                unlisted.IsZero ? null : Note(
                    $"The other {Figures.Count(unlisted)} have a share of "
                    + $"{Figures.Percent(Math.Max(0, 1 - study.Fmea.Take(MostCutSetsShown).Sum(row => row.CutSet.Share)))}.")),
            study.FirstPassage.Happened > 0 && hours > 0 ? Curves(hazard, hours) : null,
            Styled("div", "together", Tag("p", Tag("code", $"{study.Name} = {hazard.Tree.Formula()}")), sheets[0]),
            sheets.Skip(1),
            Note(
                hazard.Exported.HasJointEvents
                    ? "Some members depend on each other or must be down at once, so go by the table and not by their product. "
                        + "In the XML each such cut set is one event. "
                    : null,
                hazard.Export.Caveats.Select(caveat => $"{caveat}. "),
                "Files: ", Link($"{file}.svg", $"{study.Name}.svg"), ", ", Link($"{file}.xml", $"{study.Name}.xml"),
                " (Open-PSA)."),
        ];
    }

    // Less would not show in four digits.
    private static bool CanClear(HazardStudy study) => study.FirstPassage.Happened > study.Probability * (1 + 1e-4);

    private static string Verdict(HazardStudy study, double hours) =>
        $"Severity {FindingsSection.SeverityOf(study)}. It occurs within {Figures.Duration(hours)} with probability "
        + Figures.Of(study.FirstPassage.Happened)
        + (study.FirstPassage.Approximation is { } approximation ? $" ({approximation})" : "")
        + (CanClear(study) ? $", and holds at the end with probability {Figures.Of(study.Probability)}" : "")
        + $". The risk is {Word(study.Level)}"
        + (study.Hazard.Target is { } target
            ? $": {Figures.Of(Target.RateOf(study.FirstPassage.Happened, hours))} per flight hour, against a target of {target}."
            : ".")
        + (study.CutSets.NeedsNoFailure ? " It can hold with no component failed, so it has no meaningful cut sets." : "");

    private static Element Curves(HazardReport hazard, double hours)
    {
        var (unit, perHour) = hours < 1 ? ("min", 60) : ("h", 1);
        var time = new Axis($"Flight time, {unit}", Min: 0, Max: hours * perHour);
        Series Line(string name, Func<HazardPoint, double> value) =>
            new(name, [.. hazard.Curves.Points.Select(point => (point.Hours * perHour, value(point)))]);
        IEnumerable<Series> CutSets(Func<HazardPoint, int, double> value) => hazard.Curves.CutSets.Select((alike, index) =>
            Line($"{{{alike[0].Name}}}{(alike.Length > 1 ? $" and {alike.Length - 1} as likely" : "")}",
                point => value(point, index)));

        // The cut sets come first, so that each keeps its pen in both charts.
        var probabilities = new LineChart(
            $"{hazard.Label} over flight time", time, new Axis("Probability", IsLog: true),
            [
                .. CutSets((point, index) => point.CutSets[index]),
                Line("the hazard has occurred", point => point.FirstPassage),
                .. CanClear(hazard.Study) ? [Line("the hazard holds", point => point.Probability)] : (Series[])[],
            ]);
        var shares = new LineChart(
            "Share of each cut set", time, new Axis("Share, %", Min: 0),
            [.. CutSets((point, index) => 100 * point.CutSets[index] / point.CutSetSum)]);
        return hazard.Curves.CutSets.Count > 1 ? Charts(probabilities, shares) : Charts(probabilities);
    }
}
