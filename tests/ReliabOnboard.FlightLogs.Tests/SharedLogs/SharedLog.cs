using System.Text.Json;

namespace ReliabOnboard.FlightLogs.Tests.SharedLogs;

/// <summary>The shared flights, and what pyulog and pymavlink found in them.</summary>
internal static class SharedLog
{
    private static readonly Lazy<JsonElement> Manifest = new(() => JsonElement.Parse(File.ReadAllText(PathOf("manifest.json"))));

    public static string PathOf(string name) => SharedData.PathOf($"flights/{name}");

    public static TheoryData<string> Named(params string[] patterns) => SharedData.SkipReason is not null
        ? ["skipped"]
        : [.. patterns.SelectMany(pattern => Directory.GetFiles(PathOf(""), pattern))
            .Select(path => Path.GetRelativePath(PathOf(""), path)).Order()];

    public static JsonElement Entry(string name) =>
        Manifest.Value.EnumerateArray().Single(entry => entry.GetProperty("name").GetString() == Path.GetFileName(name));

    public static List<ManifestStream> Streams(string name) =>
    [
        .. Entry(name).GetProperty("streams").EnumerateArray().Select(stream => new ManifestStream(
            stream.GetProperty("source").GetString()!, stream.GetProperty("instance").GetInt32(),
            stream.GetProperty("count").GetInt32(),
            stream.GetProperty("mean").EnumerateObject().Where(mean => mean.Value.ValueKind == JsonValueKind.Number)
                .ToDictionary(mean => mean.Name, mean => mean.Value.GetDouble()))),
    ];

    /// <summary>As in the manifest, what is not a number is left out of a mean.</summary>
    public static void AssertMean(double expected, IEnumerable<double> values) =>
        Assert.Equal(expected, values.Where(double.IsFinite).Average(), 1e-6 * Math.Max(1, Math.Abs(expected)));
}

/// <param name="Means">By field, in the file's own units.</param>
internal sealed record ManifestStream(string Source, int Instance, int Count, Dictionary<string, double> Means);
