using ReliabOnboard.Cli.Output;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.Pages;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.SafetyCase;

/// <summary>One column for each variant. Changes are from the first.</summary>
internal sealed class ComparisonText(IReadOnlyList<SafetyStudy> studies)
{
    private const int CutSetsOfEach = 5;
    private const string None = "-";

    public override string ToString()
    {
        // Variants copied from one file often keep its name.
        var areNamed = studies.DistinctBy(study => study.Model.Name).Count() == studies.Count;
        string[][] rows =
        [
            [
                $"Over {Figures.Duration(studies[0].Hours)}",
                .. studies.Select(study =>
                    areNamed || study.Model.Name != studies[0].Model.Name ? study.Model.Name : study.Model.Source),
            ],
            .. Totals("Cost", study => study.Cost),
            .. Totals("Mass, kg", study => study.MassKg),
            .. studies.SelectMany(study => study.Hazards).Select(hazard => hazard.Name).Distinct().SelectMany(Hazard),
        ];
        var lines = TextTable.Lines([.. rows.Select(row => Array.ConvertAll(row, Wording.Printable))]);
        return string.Join('\n', lines.Select(line => line.TrimEnd()))
            + (studies.Any(study => study.Model.Illustrative) ? $"\n\n{Html.IllustrativeRates}\n" : "\n");
    }

    private static string Change(double before, double after) =>
        Math.Abs(after - before) <= 1e-6 * before ? "same" : before == 0 || after == 0 ? None
        : after < before ? $"{Figures.Factor(before / after)} lower" : $"{Figures.Factor(after / before)} higher";

    private IEnumerable<string[]> Totals(string title, Func<SafetyStudy, Total> totalOf)
    {
        var (totals, first) = (studies.Select(totalOf).ToList(), totalOf(studies[0]));
        string Added(double more) => first.Counted == 0 || more == 0 ? "" : $" ({more:+0.######;-0.######;0})";
        string Cell(Total total) => total.Counted == 0 ? None : Figures.Given(total.Amount) + Added(total.Amount - first.Amount)
            + (total.Counted < total.Components ? $" for {total.Counted} of {total.Components} components" : "");
        return totals.Exists(total => total.Counted > 0) ? [[title, .. totals.Select(Cell)]] : [];
    }

    private IEnumerable<string[]> Hazard(string name)
    {
        var hazards = studies.Select(study => study.Hazards.FirstOrDefault(hazard => hazard.Name == name)).ToList();
        string[] Row(string title, Func<HazardStudy, string?> cell) =>
            [title, .. hazards.Select(hazard => (hazard is null ? null : cell(hazard)) ?? None)];

        yield return [.. Enumerable.Repeat("", studies.Count + 1)];
        yield return Row(name, hazard => $"{Figures.Of(hazard.FirstPassage.Happened)} {hazard.Level.WireName()}");
        yield return Row("  change", hazard => hazards[0] is not { } before || ReferenceEquals(hazard, before)
            ? ""
            : Change(before.FirstPassage.Happened, hazard.FirstPassage.Happened));
        yield return Row("  cut sets", hazard => Figures.Count(hazard.CutSets.Count));
        foreach (var cutSet in hazards.SelectMany(hazard => hazard?.Fmea.Take(CutSetsOfEach) ?? [])
            .Select(row => row.CutSet.Members.ToHashSet()).DistinctBy(members => string.Join(' ', members.Order())))
        {
            yield return Row($"  {Wording.Set(cutSet)}", hazard =>
                hazard.Fmea.FirstOrDefault(row => cutSet.SetEquals(row.CutSet.Members)) is { } row
                    ? $"{Figures.Of(row.CutSet.Probability)} RPN {row.Rpn}{(row.NeedsAction ? " act" : "")}"
                    : null);
        }
    }
}
