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
            lines.Add($"\n{hazard.Hazard.Name}: {Verdict(result, hazard)}");
            lines.AddRange(hazard.Unquantified is null ? [.. Measures(hazard), .. AgainstTarget(result, hazard)] : []);
            lines.AddRange(hazard.CutSets is { } cutSets ? CutSets(result, hazard, cutSets) : []);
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

        lines.AddRange(result.Hazards.Any(hazard => hazard.Hazard.Target?.Sail is not null) ? ["", Target.SailSource] : []);
        return string.Join('\n', lines) + '\n';
    }

    private static string Verdict(AnalysisResult result, HazardResult hazard) =>
        (result.MeetsTarget(hazard), hazard.Hazard.Severity) switch
        {
            _ when hazard.Unquantified is not null => "no probabilities",
            ({ } isMet, _) => $"{result.LevelOf(hazard)} ({(isMet ? "meets" : "misses")} its target)",
            (_, { } rank) => $"{result.LevelOf(hazard)} (severity {rank})",
            _ => $"{result.LevelOf(hazard)} (no severity, taken as {RiskScales.DefaultSeverity})",
        };

    private static IEnumerable<string> AgainstTarget(AnalysisResult result, HazardResult hazard)
    {
        if (hazard.Hazard.Target is { } target)
        {
            yield return $"  Per flight hour        {Figures.Of(result.PerHour(hazard.FirstPassage.Happened))}, against {target}";
        }

        if (hazard.SingleFailures is { } singles)
        {
            yield return $"  Single failures        {(singles.Count == 0 ? "none" : string.Join(", ", singles))}";
        }

        if (hazard.Remedy is { } remedy)
        {
            yield return $"  To meet the target     {remedy}";
        }
    }

    private static IEnumerable<string> Measures(HazardResult hazard)
    {
        yield return $"  Holds at that time     {Figures.Of(hazard.Probability)}";
        yield return $"  Has held by then       {Figures.Of(hazard.FirstPassage.Happened)}"
            + (hazard.FirstPassage.Approximation is { } approximation ? $" ({approximation})" : "");
        if (hazard.Bounds is var (low, high))
        {
            yield return $"  Within error factors   {Figures.Of(low)} to {Figures.Of(high)}";
        }

        if (hazard.LongRun is { } longRun)
        {
            yield return $"  Holds in the long run  {Figures.Of(longRun.SteadyState)}";
            yield return $"  Mean hours until then  {Figures.Of(longRun.MeanHours)}";
        }
    }

    private static IEnumerable<string> CutSets(AnalysisResult result, HazardResult hazard, CutSetList cutSets)
    {
        var count = cutSets.NeedsNoFailure ? "none: it can hold with no component at 0"
            : cutSets.Count > cutSets.Likeliest.Count
                ? $"{Figures.Count(cutSets.Count)}, of which the {(hazard.Unquantified is null ? "likeliest" : "shortest")} "
                    + $"{cutSets.Likeliest.Count} follow"
            : Figures.Count(cutSets.Count);
        var shown = hazard.Occurring ?? cutSets;
        var rows = shown.Likeliest.Select(cutSet => (string[])
            [Figures.Of(cutSet.Probability), $"{100 * shown.ShareOf(cutSet),5:F1} %", string.Join(", ", result.NamesOf(cutSet))]);
        var table = hazard.Unquantified is null
            ? Table([hazard.Occurring is null ? "Probability" : "Has held", "Share", "Cut set"], rows)
            : Table(["Cut set"], rows.Select(row => row[^1..]));
        return table.Prepend($"  Minimal cut sets       {count}");
    }

    private static IEnumerable<string> Table(string[] header, IEnumerable<string[]>? body)
    {
        string[][] rows = [header, .. body ?? []];
        return rows.Length == 1 ? [] : TextTable.Lines(rows).Prepend("");
    }
}
