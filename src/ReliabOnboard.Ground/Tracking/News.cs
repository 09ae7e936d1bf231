using System.Text.Json;
using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>Turns a payload into something to tell an aircraft, before there need be one.</summary>
internal static class News
{
    /// <summary>Null for a payload that is not what its topic carries.</summary>
    public static Action<Vehicle>? Read(string channel, ReadOnlySpan<byte> payload, bool retained)
    {
        var bytes = payload.Length;
        try
        {
            return channel switch
            {
                "status" when JsonSerializer.Deserialize(payload, WireJson.Default.StatusMessage) is { } status =>
                    vehicle => vehicle.Hear(status),
                "state" when JsonSerializer.Deserialize(payload, WireJson.Default.StateMessage) is { } state && state.IsSound() =>
                    vehicle => vehicle.Hear(state, bytes),
                "risk" when JsonSerializer.Deserialize(payload, WireJson.Default.RiskMessage) is { } risk && risk.IsSound() =>
                    vehicle => vehicle.Hear(risk, bytes, retained),
                "events" when JsonSerializer.Deserialize(payload, WireJson.Default.EventMessage) is { } news && news.IsSound() =>
                    vehicle => vehicle.Hear(news, bytes),
                _ => null,
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
