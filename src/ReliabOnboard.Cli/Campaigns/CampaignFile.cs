using System.Text.Json;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Campaigns;

/// <summary>What a saved <c>campaign --json</c> says of the monitor as a built-in test.</summary>
internal sealed class CampaignFile
{
    private readonly Dictionary<string, double> _detectionRates = [];

    private CampaignFile(JsonElement root)
    {
        // Real logs come last, so that for a sensor they cover they replace the simulator.
        var sections = ((string[])["simulator", "logs"]).Select(name => root.GetProperty(name))
            .Where(section => section.ValueKind != JsonValueKind.Null).ToList();
        foreach (var sensor in sections.SelectMany(section => section.GetProperty("faults").EnumerateArray()
            .Where(row => Trials(row) > 0).GroupBy(row => row.GetProperty("sensor").GetString()!)))
        {
            _detectionRates[sensor.Key] = sensor.Sum(Named) / sensor.Sum(Trials);
        }

        FalseAlarmsPerHour = sections.Select(section => section.GetProperty("unfaulted"))
            .Where(flights => NumberAt(flights, "flight_hours") > 0)
            .Min(flights => (double?)NumberAt(flights, "reliab", "failed_per_hour", "high"));
    }

    /// <summary>The tightest upper confidence bound, for all sensors together; null if no healthy flight was run.</summary>
    public double? FalseAlarmsPerHour { get; }

    /// <summary>For each kind of sensor, the share of its injected faults that were named.</summary>
    public IReadOnlyDictionary<string, double> DetectionRates => _detectionRates;

    public static CampaignFile Read(string path)
    {
        try
        {
            return new CampaignFile(JsonElement.Parse(InputFile.ReadText(path)));
        }
        catch (Exception error) when (
            error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            var line = (error as JsonException)?.LineNumber + 1 ?? 0;
            throw new InputException(new Place(path, line), "not the output of 'reliab campaign --json'");
        }
    }

    private static double Trials(JsonElement row) => NumberAt(row, "trials");

    private static double Named(JsonElement row) => Trials(row) * NumberAt(row, "reliab", "failed", "rate", "value");

    private static double NumberAt(JsonElement root, params string[] path) =>
        path.Aggregate(root, (node, name) => node.GetProperty(name)).GetDouble();
}
