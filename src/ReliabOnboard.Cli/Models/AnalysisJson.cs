using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ReliabOnboard.Reliability.Analysis;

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
        json.WriteNumber("probability", hazard.Probability);
        json.WriteNumber("first_passage", hazard.FirstPassage.Happened);
        if (hazard.FirstPassage.Approximation is { } approximation)
        {
            json.WriteString("approximation", approximation);
        }

        if (hazard.Hazard.Severity is { } severity)
        {
            json.WriteNumber("severity", severity);
        }

        json.WriteString("level", result.LevelOf(hazard));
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
            WriteCutSets(json, result, cutSets);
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

    private static void WriteCutSets(Utf8JsonWriter json, AnalysisResult result, CutSetList cutSets)
    {
        json.WriteCount("cut_set_count", cutSets.Count);
        json.WriteObjects("cut_sets", cutSets.Likeliest, cutSet =>
        {
            json.WriteStartArray("components");
            foreach (var name in result.NamesOf(cutSet))
            {
                json.WriteStringValue(name);
            }

            json.WriteEndArray();
            json.WriteNumber("probability", cutSet.Probability);
            json.WriteNumber("share", cutSets.ShareOf(cutSet));
        });
    }

    private static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> writeFields)
    {
        if (items is null)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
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
