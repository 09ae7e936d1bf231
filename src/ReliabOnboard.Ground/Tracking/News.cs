using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>Reads payloads. Each method gives null for one that is not what its topic carries.</summary>
internal static class News
{
    public static object? Read(string channel, ReadOnlySpan<byte> payload) => channel switch
    {
        "status" => Read(payload, WireJson.Default.StatusMessage),
        "state" when Read(payload, WireJson.Default.StateMessage) is { } state && state.IsSound() => state,
        "risk" when Read(payload, WireJson.Default.RiskMessage) is { } risk && risk.IsSound() => risk,
        "events" => ReadEvent(payload),
        _ => null,
    };

    public static EventMessage? ReadEvent(ReadOnlySpan<byte> payload) =>
        Read(payload, WireJson.Default.EventMessage) is { } news && news.IsSound() ? news : null;

    private static T? Read<T>(ReadOnlySpan<byte> payload, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(payload, type);
        }
        catch (JsonException)
        {
            return default;
        }
    }
}
