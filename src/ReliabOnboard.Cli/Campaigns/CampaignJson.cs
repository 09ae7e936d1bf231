using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Campaigns;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Cli.Campaigns;

internal static class CampaignJson
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(CampaignReport report) => new JsonObject
    {
        ["version"] = Version,
        ["seed"] = report.Options.Seed,
        ["within_s"] = report.Options.WithinS,
        ["confidence"] = Bounded.Confidence,
        ["simulator"] = Of(report.Simulator),
        ["logs"] = Of(report.Logs),
    }.ToJsonString(Plain) + "\n";

    private static JsonObject? Of(Scorecard? card) => card is null ? null : new()
    {
        ["faults"] = Array(card.Rows.Select(Of)),
        ["unfaulted"] = new JsonObject
        {
            ["flights"] = card.Flights,
            ["flight_hours"] = Number(card.FlightHours),
            ["reliab"] = Of(card.OurAlarms, card.FlightHours),
            ["px4"] = Of(card.Px4Alarms, card.FlightHours),
            ["links"] = Array(card.Links.Select(Of)),
        },
    };

    private static JsonObject Of(LinkScore score) => new()
    {
        ["hz"] = score.Link.Hz,
        ["rounded"] = score.Link.IsRounded,
        ["from_mid_flight"] = score.Link.IsJoinedInFlight,
        ["flight_hours"] = Number(score.FlightHours),
        ["reliab"] = Of(score.Alarms, score.FlightHours),
    };

    private static JsonObject Of(ScoreRow row) => new()
    {
        ["sensor"] = row.Case.Sensor.Name,
        ["fault"] = row.Case.Kind.Name(),
        ["size"] = row.Case.SizeText is "" ? null : row.Case.SizeText,
        ["trials"] = row.Trials.Count,
        ["reliab"] = Of(row.Ours),
        ["px4"] = Of(row.Px4),
        ["misses"] = Array(row.Trials.Where(trial => trial.Ours is { FailedAfterS: null } or { Wrong: not null }).Select(Of)),
    };

    private static JsonObject Of(TrialResult trial) => new()
    {
        ["flight"] = trial.Flight,
        ["inject"] = trial.Fault.ToString(),
        ["blamed"] = trial.Ours.Wrong?.Component.ToString(),
    };

    private static JsonObject? Of(Score? score) => score is null ? null : new()
    {
        ["failed"] = Of(score.Failed),
        ["suspect"] = Of(score.Suspect),
        ["wrong_sensor"] = Of(score.WrongSensor),
    };

    private static JsonObject Of(Detection detection) => new()
    {
        ["rate"] = Of(detection.Rate),
        ["median_delay_s"] = Of(detection.MedianDelayS),
        ["p95_delay_s"] = Of(detection.P95DelayS),
    };

    private static JsonObject Of(Alarms alarms, double hours) => new()
    {
        ["failed_per_hour"] = Of(Bounded.Rate(alarms.Failed.Count, hours)),
        ["suspect_per_hour"] = Of(Bounded.Rate(alarms.Suspect, hours)),
        ["manoeuvres_per_hour"] = Of(Bounded.Rate(alarms.Manoeuvres.Count, hours)),
        ["risks_per_hour"] = Of(Bounded.Rate(alarms.Risks.Count, hours)),
        ["alarms"] = Array(alarms.Listed.Select(Of)),
        ["risks"] = Array(alarms.Risks.Select(Of)),
    };

    private static JsonObject Of(Alarm alarm) => new()
    {
        ["flight"] = alarm.Flight,
        ["t"] = Math.Round(alarm.TimeS, 3),
        ["what"] = alarm.What,
        ["reason"] = alarm.Reason,
    };

    private static JsonObject Of(Bounded bounded) =>
        new() { ["value"] = Number(bounded.Value), ["low"] = Number(bounded.Low), ["high"] = Number(bounded.High) };

    // Differences of timestamps carry rounding noise in their last digits.
    private static double? Number(double value) => double.IsNaN(value) ? null : Math.Round(value, 6);

    private static JsonArray Array(IEnumerable<JsonNode> items) => new([.. items]);
}
