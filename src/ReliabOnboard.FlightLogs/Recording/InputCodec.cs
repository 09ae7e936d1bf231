using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>The monitor's inputs as topics and JSON. Numbers keep every bit, on which an exact replay depends.</summary>
internal static class InputCodec
{
    private const string SamplePrefix = "/samples/";
    private const string EventPrefix = "/events/";
    private const string TickTopic = "/inputs/tick";

    private static readonly string?[] TopicOfSlot = new string?[ComponentId.SlotCount];

    private static readonly Dictionary<string, JsonTypeInfo> ControlTypes = new()
    {
        ["/inputs/autopilot_report"] = ControlJson.Default.AutopilotReport,
        ["/inputs/owner_settings"] = ControlJson.Default.OwnerSettings,
        ["/inputs/order_answer"] = ControlJson.Default.OrderAnswer,
        ["/inputs/latches_restored"] = ControlJson.Default.LatchesRestored,
        ["/inputs/flight_restored"] = ControlJson.Default.FlightRestored,
    };

    public delegate MonitorInput Decoder(ReadOnlySpan<byte> json);

    public static string TopicOf(in MonitorInput input) => input.IsTick ? TickTopic
        : input.Control is { } control ? TopicOf(control)
        : TopicOfSlot[input.Sample.Source.Slot] ??= SamplePrefix + input.Sample.Source;

    /// <summary>Null for a topic that carries no samples.</summary>
    public static ComponentId? SourceOf(string topic) =>
        topic.StartsWith(SamplePrefix, StringComparison.Ordinal)
            && ComponentId.TryParse(topic[SamplePrefix.Length..], out var source)
            ? source
            : null;

    public static void Write(Utf8JsonWriter json, in MonitorInput input)
    {
        if (input.Control is { } control)
        {
            JsonSerializer.Serialize(json, control, ControlTypes[TopicOf(control)]);
            return;
        }

        json.WriteStartObject();
        json.WriteNumber("t"u8, input.Sample.TimeS);
        var channels = input.IsTick ? [] : input.Sample.Channels;
        for (var channel = 0; channel < channels.Count; channel++)
        {
            // JSON has neither NaN, which is left out, nor infinity.
            var value = input.Sample[channel];
            if (double.IsFinite(value))
            {
                json.WriteNumber(channels[channel], value);
            }
            else if (double.IsInfinity(value))
            {
                json.WriteString(channels[channel], value > 0 ? "Infinity" : "-Infinity");
            }
        }

        json.WriteEndObject();
    }

    /// <summary>Null for a topic of events. The decoder throws <see cref="JsonException"/>.</summary>
    /// <exception cref="InvalidDataException">The recorder writes no such topic, so its name is damaged.</exception>
    public static Decoder? DecoderOf(string topic) =>
        topic == TickTopic ? json => new MonitorInput(new Sample { TimeS = ReadSample(json, default).TimeS }, IsTick: true)
        : SourceOf(topic) is { } source ? json => new MonitorInput(ReadSample(json, source))
        : ControlTypes.TryGetValue(topic, out var type) ? json => ReadControl(json, type)
        : topic.StartsWith(EventPrefix, StringComparison.Ordinal) ? null
        : topic.StartsWith(PlotTopics.Prefix, StringComparison.Ordinal) ? null
        : throw new InvalidDataException("an unknown topic");

    private static string TopicOf(ControlInput control) => ControlTypes.First(entry => entry.Value.Type == control.GetType()).Key;

    private static MonitorInput ReadControl(ReadOnlySpan<byte> json, JsonTypeInfo type) =>
        JsonSerializer.Deserialize(json, type) is ControlInput control && double.IsFinite(control.TimeS)
            ? new MonitorInput(new Sample { TimeS = control.TimeS }, Control: control)
            : throw new JsonException();

    private static Sample ReadSample(ReadOnlySpan<byte> text, ComponentId source)
    {
        var channels = source.Description.Channels;
        Span<double> values = stackalloc double[channels.Count];
        values.Fill(double.NaN);
        var timeS = double.NaN;

        // We write no escapes, and a broken one would make the comparisons below throw something else.
        var json = text.Contains((byte)'\\') ? throw new JsonException() : new Utf8JsonReader(text);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var (isTime, channel) = (json.ValueTextEquals("t"u8), channels.Count - 1);
            while (channel >= 0 && !json.ValueTextEquals(channels[channel]))
            {
                channel--;
            }

            json.Read();
            (isTime ? ref timeS : ref values[channel >= 0 ? channel : throw new JsonException()]) = ReadNumber(ref json);
        }

        return double.IsFinite(timeS) ? new Sample(timeS, source, values) : throw new JsonException();
    }

    private static double ReadNumber(ref Utf8JsonReader json) => json.TokenType switch
    {
        JsonTokenType.Number when json.TryGetDouble(out var number) => number,
        JsonTokenType.String when json.ValueTextEquals("Infinity"u8) => double.PositiveInfinity,
        JsonTokenType.String when json.ValueTextEquals("-Infinity"u8) => double.NegativeInfinity,
        _ => throw new JsonException(),
    };
}
