using System.Text.Json;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Tests.Support;

/// <summary>Paths are within the shared folder of flights.</summary>
internal static class SharedFlights
{
    public static JsonElement.ArrayEnumerator Entries(string file) =>
        JsonElement.Parse(File.ReadAllText(SharedData.PathOf($"flights/{file}"))).EnumerateArray();

    public static List<Sample> Read(string file)
    {
        using var log = FlightLog.Open(SharedData.PathOf($"flights/{file}"), warn: _ => { });
        return [.. log.ReadSamples()];
    }
}
