using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>
/// The JSON objects of <c>--json</c> and of the MQTT topics, as UTF-8 without a line break. See config/schemas.
/// </summary>
internal static class Payload
{
    // Logs count in microseconds; further digits are the noise of binary fractions.
    private const int TimeDecimals = 6;
    private const int SentDecimals = 3;
    private const int DistanceDecimals = 2;

    // Leaves "m/s²" readable. Control characters are still escaped.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Of(MonitorEvent happening, Stamp? stamp = null) => happening switch
    {
        HealthEvent health => Build("health", health.TimeS, stamp, health, WriteHealth),
        CutSetEvent cutSet => Build("cut_set", cutSet.TimeS, stamp, cutSet, WriteCutSet),
        FallbackEvent fallback => Build("fallback", fallback.TimeS, stamp, fallback, WriteFallback),
        RiskEvent risk => Build("risk", risk.TimeS, stamp, risk, WriteRisk),
        SummaryEvent summary =>
            Build("summary", summary.TimeS, stamp, summary.Samples, (json, n) => json.WriteNumber("samples", n)),
        _ => throw new ArgumentException($"{happening.GetType().Name} has no JSON form.", nameof(happening)),
    };

    public static byte[] OfRisk(RiskEvent risk, Whereabouts whereabouts, Stamp stamp) =>
        Build("risk", risk.TimeS, stamp, risk, (json, _) =>
        {
            WriteRisk(json, risk);
            whereabouts.WriteTo(json, risk.TimeS);
        });

    public static byte[] OfState(FoldedState state, Stamp stamp) => Build("state", state.TimeS, stamp, state, WriteState);

    /// <summary>It has no time: the broker sends the will long after we wrote it.</summary>
    public static byte[] OfStatus(bool online, Stamp stamp) =>
        Build("status", null, stamp, online ? "online" : "offline", (json, status) => json.WriteString("status", status));

    private static byte[] Build<T>(string type, double? timeS, Stamp? stamp, T content, Action<Utf8JsonWriter, T> writeContent)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            json.WriteStartObject();
            json.WriteString("type", type);
            WriteOptional(json, "t", Rounded(timeS, TimeDecimals));
            writeContent(json, content);
            if (stamp is var (bootId, seq, sentS))
            {
                json.WriteNumber("seq", seq);
                json.WriteString("boot_id", bootId);
                WriteOptional(json, "sent_s", Rounded(sentS, SentDecimals));
            }

            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    private static void WriteHealth(Utf8JsonWriter json, HealthEvent health)
    {
        json.WriteString("component", health.Component.ToString());
        json.WriteString("state", health.State.WireName());
        json.WriteString("reason", health.Reason);
        WriteOptional(json, "fault_probability", health.FaultProbability);
    }

    private static void WriteCutSet(Utf8JsonWriter json, CutSetEvent cutSet)
    {
        json.WriteString("hazard", cutSet.Hazard);
        WriteComponents(json, cutSet.Components);
        json.WriteBoolean("active", cutSet.Active);
    }

    private static void WriteFallback(Utf8JsonWriter json, FallbackEvent fallback)
    {
        json.WriteString("action", fallback.Action.WireName());
        json.WriteString("status", fallback.Status.WireName());
        json.WriteString("reason", fallback.Reason);
        WriteOptional(json, "target", fallback.Target);
    }

    private static void WriteRisk(Utf8JsonWriter json, RiskEvent risk)
    {
        json.WriteNumber("horizon_s", Math.Round(risk.HorizonS, TimeDecimals));
        json.WriteBoolean("stale", risk.Stale);
        json.WriteStartArray("hazards");
        foreach (var hazard in risk.Hazards)
        {
            WriteHazard(json, hazard);
        }

        json.WriteEndArray();
        json.WriteBoolean("illustrative_rates", risk.IllustrativeRates);
        WriteOptional(json, "most_critical", risk.MostCritical);
        WriteOptional(json, "position_error_m", Rounded(risk.PositionErrorM, DistanceDecimals));
        if (risk.Endurance is { } endurance)
        {
            json.WriteStartObject("endurance");
            json.WriteString("battery", endurance.Battery);
            json.WriteNumber("likely_s", Math.Round(endurance.LikelyS));
            json.WriteNumber("low_s", Math.Round(endurance.LowS));
            json.WriteNumber("high_s", Math.Round(endurance.HighS));
            json.WriteEndObject();
        }

        if (risk.Link is { } link)
        {
            json.WriteStartObject("link");
            json.WriteNumber("q", Math.Round(link.Q, 3));
            json.WriteNumber("outages_per_hour", Math.Round(link.OutagesPerHour, 1));
            json.WriteNumber("recoveries_per_hour", Math.Round(link.RecoveriesPerHour, 1));
            json.WriteEndObject();
        }

        if (risk.Aircraft is { } aircraft)
        {
            ReservesPayload.Write(json, aircraft);
        }
    }

    private static void WriteHazard(Utf8JsonWriter json, HazardRisk hazard)
    {
        json.WriteStartObject();
        json.WriteString("name", hazard.Name);
        json.WriteNumber("probability", hazard.Probability);
        json.WriteString("level", hazard.Level.WireName());
        json.WriteStartArray("cut_sets");
        foreach (var cutSet in hazard.CutSets)
        {
            json.WriteStartObject();
            WriteComponents(json, cutSet.Components);
            json.WriteNumber("probability", cutSet.Probability);
            json.WriteBoolean("active", cutSet.Active);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteOptional(json, "approximation", hazard.Approximation);
        json.WriteEndObject();
    }

    private static void WriteState(Utf8JsonWriter json, FoldedState state)
    {
        json.WriteStartObject("components");
        foreach (var health in state.Components)
        {
            json.WriteString(health.Component.ToString(), health.State.WireName());
        }

        json.WriteEndObject();
        json.WriteStartObject("reasons");
        foreach (var health in state.Components.Where(health => health.State != HealthState.Healthy))
        {
            json.WriteString(health.Component.ToString(), health.Reason);
        }

        json.WriteEndObject();
        json.WriteStartObject("fault_probabilities");
        foreach (var health in state.Components)
        {
            WriteOptional(json, health.Component.ToString(), health.FaultProbability);
        }

        json.WriteEndObject();
        WriteOptional(json, "airborne", state.Airborne);
        WriteOptional(json, "recording", state.IsRecording);
        if (state.Rotors.Count > 0)
        {
            WriteRotors(json, state.Rotors);
        }

        if (state.Manoeuvre is { } manoeuvre)
        {
            json.WriteStartObject("manoeuvre");
            WriteFallback(json, manoeuvre);
            json.WriteEndObject();
        }
    }

    private static void WriteRotors(Utf8JsonWriter json, IEnumerable<(double Forward, double Right)> rotors)
    {
        json.WriteStartArray("rotors");
        foreach (var (forward, right) in rotors)
        {
            json.WriteStartObject();
            json.WriteNumber("forward", Math.Round(forward, DistanceDecimals));
            json.WriteNumber("right", Math.Round(right, DistanceDecimals));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteComponents(Utf8JsonWriter json, IReadOnlyList<string> components)
    {
        json.WriteStartArray("components");
        foreach (var component in components)
        {
            json.WriteStringValue(component);
        }

        json.WriteEndArray();
    }

    private static void WriteOptional(Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    private static void WriteOptional(Utf8JsonWriter json, string name, bool? flag)
    {
        if (flag is { } value)
        {
            json.WriteBoolean(name, value);
        }
    }

    // JSON has no spelling for infinity or NaN.
    private static void WriteOptional(Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } value && double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
    }

    private static double? Rounded(double? number, int decimals) => number is { } value ? Math.Round(value, decimals) : null;
}
