using System.Text.Json;
using ReliabOnboard.Mavlink;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>
/// What a flight must not forget when the service restarts. The file exists only while the aircraft is in the air.
/// </summary>
/// <param name="AutopilotUptimeS">When it was written, by a clock that outlives our restart but no change of battery.</param>
internal sealed record Checkpoint(int Format, double AutopilotUptimeS, Latches? Latches, FlightRestored Flight)
{
    public const int ThisFormat = 1;

    // Enough for a small computer to boot, and too little to land and take off again unseen.
    private const double LongestAbsenceS = 90;

    // Messages are stamped a little out of order.
    private const double UptimeJitterS = 1;

    // A real one takes 3 kB.
    private const int MaxBytes = 1 << 20;

    public static string PathIn(string stateFolder) => Path.Combine(stateFolder, "flight.json");

    /// <summary>Null if there is none, or with a warning if it cannot be used.</summary>
    public static Checkpoint? Read(string path, Action<string> log)
    {
        try
        {
            if (new FileInfo(path) is not { Exists: true } file)
            {
                return null;
            }

            var saved = file.Length > MaxBytes ? null : JsonSerializer.Deserialize(
                File.ReadAllBytes(path), ControlJson.Default.Checkpoint);
            return saved is { Format: ThisFormat } ? saved : throw new JsonException();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            log($"warning: {path}: ignored: {(error is JsonException ? "damaged, or from a later release" : error.Message)}");
            return null;
        }
    }

    public void Write(string path) =>
        StateFile.Replace(path, JsonSerializer.SerializeToUtf8Bytes(this, ControlJson.Default.Checkpoint));

    /// <summary>For an aircraft that is found in the air.</summary>
    public bool IsOfThisFlight(double autopilotUptimeS) =>
        autopilotUptimeS - AutopilotUptimeS is >= -UptimeJitterS and <= LongestAbsenceS;
}
