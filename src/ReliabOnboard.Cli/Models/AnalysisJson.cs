using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reports.Pages;

namespace ReliabOnboard.Cli.Models;

internal static class AnalysisJson
{
    public static void Write(AnalysisResult result, Stream output)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteString("model", result.Model.Name);
        json.WriteNumber("time_hours", result.Request.Hours);
        json.WriteCount("states", result.States);
        json.WriteNumber("solve_seconds", result.SolveSeconds);
        json.WriteBoolean("illustrative_rates", result.Model.Illustrative);
        json.WriteObjects("hazards", result.Hazards, hazard => WriteHazard(json, result, hazard));
        json.WriteEndObject();
        json.Flush();
        output.WriteByte((byte)'\n');
    }

    private static void WriteHazard(Utf8JsonWriter json, AnalysisResult result, HazardResult hazard)
    {
        json.WriteString("name", hazard.Hazard.Name);
        json.WriteMeasure("probability", hazard.Probability);
        json.WriteMeasure("first_passage", hazard.FirstPassage.Happened);
        if (hazard.FirstPassage.Approximation is { } approximation)
        {
            json.WriteString("approximation", approximation);
        }

        if (hazard.Hazard.Severity is { } severity)
        {
            json.WriteNumber("severity", severity);
        }

        json.WriteString("level", hazard.Unquantified is null ? result.LevelOf(hazard) : null);
        if (hazard.Bounds is var (low, high))
        {
            json.WriteNumber("first_passage_low", low);
            json.WriteNumber("first_passage_high", high);
        }

        WriteTarget(json, result, hazard);
        if (hazard.LongRun is { } longRun)
        {
            json.WriteMeasure("steady_state", longRun.SteadyState);
            json.WriteMeasure("mean_time_hours", longRun.MeanHours);
            if (longRun.Approximation is not null)
            {
                json.WriteString("long_run_approximation", longRun.Approximation);
            }
        }

        if (hazard.CutSets is { } cutSets)
        {
            WriteCutSets(json, result, hazard, cutSets);
        }

        json.WriteObjects("importance", hazard.Importances, importance =>
        {
            json.WriteString("component", result.Model.Variables[importance.Component].Name);
            json.WriteNumber("probability", importance.Probability);
            json.WriteMeasure("birnbaum", importance.Birnbaum);
            json.WriteMeasure("fussell_vesely", importance.FussellVesely);
            json.WriteMeasure("risk_achievement_worth", importance.AchievementWorth);
            json.WriteMeasure("risk_reduction_worth", importance.ReductionWorth);
        });
        json.WriteObjects("curve", hazard.Curve, point =>
        {
            json.WriteNumber("time_hours", point.Hours);
            json.WriteNumber("probability", point.Probability);
            json.WriteNumber("first_passage", point.FirstPassage);
        });
    }

    private static void WriteTarget(Utf8JsonWriter json, AnalysisResult result, HazardResult hazard)
    {
        if (result.MeetsTarget(hazard) is not { } isMet)
        {
            return;
        }

        json.WriteMeasure("per_hour", result.PerHour(hazard.FirstPassage.Happened));
        json.WriteNumber("target_per_hour", hazard.Hazard.Target!.PerHour);
        json.WriteBoolean("meets_target", isMet);
        if (hazard.SingleFailures is { } singles)
        {
            json.WriteNames("single_failures", singles);
        }

        if (hazard.Remedy is { } remedy)
        {
            json.WriteStartObject("remedy");
            json.WriteNames("components", remedy.Components);
            json.WriteNumber("factor", remedy.Factor);
            json.WriteEndObject();
        }
    }

    private static void WriteCutSets(Utf8JsonWriter json, AnalysisResult result, HazardResult hazard, CutSetList cutSets)
    {
        var occurring = hazard.Occurring?.Likeliest.ToDictionary(cutSet => cutSet.Components, cutSet => cutSet.Probability);
        json.WriteCount("cut_set_count", cutSets.Count);
        json.WriteObjects("cut_sets", cutSets.Likeliest, cutSet =>
        {
            json.WriteNames("components", result.NamesOf(cutSet));
            json.WriteMeasure("probability", hazard.Unquantified is null ? cutSet.Probability : double.NaN);
            json.WriteMeasure("share", hazard.Unquantified is null ? cutSets.ShareOf(cutSet) : double.NaN);
            if (occurring is not null)
            {
                json.WriteNumber("first_passage", occurring[cutSet.Components]);
            }
        });
    }

    private static void WriteCount(this Utf8JsonWriter json, string name, BigInteger count)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(count.ToString(CultureInfo.InvariantCulture), skipInputValidation: true);
    }

    // JSON has no number for the infinite or the undefined.
    private static void WriteMeasure(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteString(name, double.IsNaN(value) ? null : value.ToString(CultureInfo.InvariantCulture));
        }
    }
}
