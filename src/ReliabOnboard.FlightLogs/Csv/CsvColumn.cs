using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>A column such as <c>gyro0.x</c>.</summary>
internal readonly record struct CsvColumn(ComponentId Source, int Channel)
{
    public const string Time = "time";

    public static readonly Dictionary<string, CsvColumn> ByName = ComponentId.All.SelectMany(Of)
        .ToDictionary(column => column.ToString(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Part of the reading itself, where NaN is a fault. Elsewhere NaN is an empty cell: not reported.</summary>
    public bool IsMain => Channel < Source.Description.MainChannels;

    public bool IsFlag => Source.Description.Shape == Shape.Flag;

    public static IEnumerable<CsvColumn> Of(ComponentId source) =>
        Enumerable.Range(0, source.Description.Channels.Count).Select(channel => new CsvColumn(source, channel));

    public override string ToString() => $"{Source}.{Source.Description.Channels[Channel]}";
}
