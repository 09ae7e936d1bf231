using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>A column such as <c>gyro0.x</c>.</summary>
internal readonly record struct CsvColumn(ComponentId Source, int Channel)
{
    public const string Time = "time";

    public static readonly Dictionary<string, CsvColumn> ByName = ComponentId.AllNames
        .SelectMany(name => ComponentId.TryParse(name, out var source) ? Of(source) : [])
        .ToDictionary(column => column.ToString(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Part of the reading itself, where NaN is a fault. Elsewhere NaN is an empty cell: not reported.</summary>
    public bool IsMain => Channel < Source.Kind switch
    {
        ComponentKind.Gyro or ComponentKind.Accel or ComponentKind.Mag => 3,
        ComponentKind.Gnss => 2,
        ComponentKind.Vehicle => 0,
        _ => 1,
    };

    public bool IsFlag => Source.Kind is ComponentKind.Vehicle or ComponentKind.Link or ComponentKind.Autopilot;

    public static IEnumerable<CsvColumn> Of(ComponentId source) =>
        Enumerable.Range(0, Channels.Of(source.Kind).Count).Select(channel => new CsvColumn(source, channel));

    public override string ToString() => $"{Source}.{Channels.Of(Source.Kind)[Channel]}";
}
