using System.Text.Json;
using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>The fields of a risk that tell what the aircraft has left. They go out every second, so they are short.</summary>
internal static class ReservesPayload
{
    private const int ShareDecimals = 2;

    public static void Write(Utf8JsonWriter json, AircraftReserves aircraft)
    {
        if (aircraft.Motors is { } motors)
        {
            json.WriteStartObject("motors");
            WriteShares(json, "effectiveness", motors.Select(motor => motor.Effectiveness));
            WriteShares(json, "sigma", motors.Select(motor => motor.Sigma));
            json.WriteEndObject();
        }

        if (aircraft.Margins is { } margins)
        {
            json.WriteStartObject("margins");
            Write(json, "thrust", margins.Thrust, ShareDecimals);
            Write(json, "roll", margins.Roll, ShareDecimals);
            Write(json, "pitch", margins.Pitch, ShareDecimals);
            Write(json, "yaw", margins.Yaw, ShareDecimals);
            json.WriteEndObject();
        }

        Write(json, "home_s", aircraft.HomeS, decimals: 0);
        Write(json, "lasts_s", aircraft.LastsS, decimals: 0);
    }

    private static void WriteShares(Utf8JsonWriter json, string name, IEnumerable<double> shares)
    {
        json.WriteStartArray(name);
        foreach (var share in shares)
        {
            json.WriteNumberValue(double.IsFinite(share) ? Math.Round(share, ShareDecimals) : 1);
        }

        json.WriteEndArray();
    }

    // JSON has no spelling for infinity or NaN.
    private static void Write(Utf8JsonWriter json, string name, double? number, int decimals)
    {
        if (number is { } value && double.IsFinite(value))
        {
            json.WriteNumber(name, Math.Round(value, decimals));
        }
    }
}
