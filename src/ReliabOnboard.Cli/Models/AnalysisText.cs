using ReliabOnboard.Cli.Output;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Cli.Models;

/// <summary>An analysis for people to read.</summary>
internal static class AnalysisText
{
    public const string IllustrativeNote = "The failure rates are illustrative. Put in your own before relying on these figures.";

    public static string Of(AnalysisResult result)
    {
        var start = string.Join(", ", result.Request.Start.Select(value => $"{value.Key}={value.Value}"));
        var from = start == "" ? "" : $" from {start}";
        List<string> lines = [$"{result.Model.Name} at {result.Request.Hours:g6} h{from}: {Figures.Count(result.States)} states"];
        if (result.Model.Illustrative)
        {
            lines.Add(IllustrativeNote);
        }

        foreach (var hazard in result.Hazards)
        {
            var severity = hazard.Hazard.Severity is { } rank
                ? $"severity {rank}"
                : $"no severity, taken as {RiskScales.DefaultSeverity}";
            lines.Add($"\n{hazard.Hazard.Name}: {result.LevelOf(hazard)} ({severity})");
            lines.AddRange(Measures(hazard));
            lines.AddRange(hazard.CutSets is { } cutSets ? CutSets(result, cutSets) : []);
            lines.AddRange(Table(
                ["Component", "Failed", "Birnbaum", "Fussell-Vesely", "Achievement worth", "Reduction worth"],
                hazard.Importances?.Select(item => (string[])
                [
                    result.Model.Variables[item.Component].Name, Figures.Of(item.Probability), Figures.Of(item.Birnbaum),
                    Figures.Of(item.FussellVesely), Figures.Of(item.AchievementWorth), Figures.Of(item.ReductionWorth),
                ])));
            lines.AddRange(Table(
                ["Hours", "Holds", "Has held"],
                hazard.Curve?.Select(
                    point => (string[])[$"{point.Hours:g6}", Figures.Of(point.Probability), Figures.Of(point.FirstPassage)])));
        }

        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> Measures(HazardResult hazard)
    {
        yield return $"  Holds at that time     {Figures.Of(hazard.Probability)}";
        yield return $"  Has held by then       {Figures.Of(hazard.FirstPassage.Happened)}"
            + (hazard.FirstPassage.Approximation is { } approximation ? $" ({approximation})" : "");
        if (hazard.LongRun is { } longRun)
        {
            yield return $"  Holds in the long run  {Figures.Of(longRun.SteadyState)}";
            yield return $"  Mean hours until then  {Figures.Of(longRun.MeanHours)}";
        }
    }

    private static IEnumerable<string> CutSets(AnalysisResult result, CutSetList cutSets)
    {
        var count = cutSets.NeedsNoFailure ? "none: it can hold with no component at 0"
            : cutSets.Count > cutSets.Likeliest.Count
                ? $"{Figures.Count(cutSets.Count)}, of which the likeliest {cutSets.Likeliest.Count} follow"
            : Figures.Count(cutSets.Count);
        return Table(
            ["Probability", "Share", "Cut set"],
            cutSets.Likeliest.Select(cutSet => (string[])
            [
                Figures.Of(cutSet.Probability), $"{100 * cutSets.ShareOf(cutSet),5:F1} %",
                string.Join(", ", result.NamesOf(cutSet)),
            ]))
            .Prepend($"  Minimal cut sets       {count}");
    }

    private static IEnumerable<string> Table(string[] header, IEnumerable<string[]>? body)
    {
        string[][] rows = [header, .. body ?? []];
        return rows.Length == 1 ? [] : TextTable.Lines(rows).Prepend("");
    }
}
