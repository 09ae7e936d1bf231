using System.Numerics;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Cli.Models;

/// <summary>An analysis for people to read.</summary>
internal static class AnalysisText
{
    public static string Of(AnalysisResult result)
    {
        var start = string.Join(", ", result.Request.Start.Select(value => $"{value.Key}={value.Value}"));
        var from = start == "" ? "" : $" from {start}";
        List<string> lines = [$"{result.Model.Name} at {result.Request.Hours:g6} h{from}: {Count(result.States)} states"];
        if (result.Model.Illustrative)
        {
            lines.Add("The failure rates are illustrative. Put in your own before relying on these figures.");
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
                    result.Model.Variables[item.Component].Name, Figure(item.Probability), Figure(item.Birnbaum),
                    Figure(item.FussellVesely), Figure(item.AchievementWorth), Figure(item.ReductionWorth),
                ])));
            lines.AddRange(Table(
                ["Hours", "Holds", "Has held"],
                hazard.Curve?.Select(
                    point => (string[])[$"{point.Hours:g6}", Figure(point.Probability), Figure(point.FirstPassage)])));
        }

        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> Measures(HazardResult hazard)
    {
        yield return $"  Holds at that time     {Figure(hazard.Probability)}";
        yield return $"  Has held by then       {Figure(hazard.FirstPassage.Happened)}"
            + (hazard.FirstPassage.Approximation is { } approximation ? $" ({approximation})" : "");
        if (hazard.LongRun is { } longRun)
        {
            yield return $"  Holds in the long run  {Figure(longRun.SteadyState)}";
            yield return $"  Mean hours until then  {Figure(longRun.MeanHours)}";
        }
    }

    private static IEnumerable<string> CutSets(AnalysisResult result, CutSetList cutSets)
    {
        var count = cutSets.NeedsNoFailure ? "none: it can hold with no component at 0"
            : cutSets.Count > cutSets.Likeliest.Count
                ? $"{Count(cutSets.Count)}, of which the likeliest {cutSets.Likeliest.Count} follow"
            : Count(cutSets.Count);
        return Table(
            ["Probability", "Share", "Cut set"],
            cutSets.Likeliest.Select(cutSet => (string[])
            [
                Figure(cutSet.Probability), $"{100 * cutSets.ShareOf(cutSet),5:F1} %", string.Join(", ", result.NamesOf(cutSet)),
            ]))
            .Prepend($"  Minimal cut sets       {count}");
    }

    private static IEnumerable<string> Table(string[] header, IEnumerable<string[]>? body)
    {
        string[][] rows = [header, .. body ?? []];
        return rows.Length == 1 ? [] : TextTable.Lines(rows).Prepend("");
    }

    private static string Figure(double value) => Math.Abs(value) switch
    {
        double.NaN => "unknown",
        double.PositiveInfinity => "infinite",
        0 or (>= 0.01 and < 9999) => $"{value:g4}",
        _ => $"{value:0.000e0}",
    };

    private static string Count(BigInteger count) => count < 1_000_000_000_000_000 ? $"{count:N0}" : $"{count:0.000e0}";
}
