using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>Something that can be read from a sample and compared between units.</summary>
internal sealed record Quantity(string Name, string Unit, Func<Sample, double> Read)
{
    public static Quantity Fix { get; } = new("fix", "3 or more is 3-D", sample => sample.GnssReading.Fix);

    public static Quantity GroundSpeed { get; } = new("ground speed", "m/s", sample => sample.GnssReading.GroundSpeedMps);

    /// <param name="samples">Those to be shown. Positions are counted from the first fix among them.</param>
    public static Quantity[] Of(ComponentKind kind, IEnumerable<Sample> samples) => kind switch
    {
        ComponentKind.Gyro => Channels(kind, "rad/s"),
        ComponentKind.Accel => Channels(kind, "m/s²"),
        ComponentKind.Mag => Channels(kind, "µT"),
        ComponentKind.Lane => Channels(kind, "rad"),
        ComponentKind.Baro => [new("pressure", "Pa", sample => sample.PressurePa)],
        ComponentKind.Airspeed => [new("airspeed", "m/s", sample => sample.AirspeedMps)],
        ComponentKind.Battery => [new("voltage", "V", sample => sample.VoltageV)],
        ComponentKind.Gnss =>
            Position(samples.Select(sample => sample.GnssReading).FirstOrDefault(reading => reading.HasFix).Point),
        _ => Channels(kind, "1 is up"),
    };

    private static Quantity[] Channels(ComponentKind kind, string unit) =>
        [.. Monitoring.Samples.Channels.Of(kind).Select((name, channel) => new Quantity(name, unit, sample => sample[channel]))];

    private static Quantity[] Position(GeoPoint origin)
    {
        Quantity Along(string name, Func<Vec3, double> axis) =>
            new(name, "m", sample => sample.GnssReading.HasFix ? axis(origin.OffsetTo(sample.GnssReading.Point)) : double.NaN);
        return [Along("north", ned => ned.X), Along("east", ned => ned.Y), Along("height", ned => -ned.Z)];
    }
}
