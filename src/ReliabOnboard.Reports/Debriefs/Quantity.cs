using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>Something that can be read from a sample and compared between units.</summary>
internal sealed record Quantity(string Name, string Unit, Func<Sample, double> Read)
{
    public static Quantity Fix { get; } = new("fix", "3 or more is 3-D", sample => sample.GnssReading.Fix);

    public static Quantity GroundSpeed { get; } = new("ground speed", "m/s", sample => sample.GnssReading.GroundSpeedMps);

    /// <param name="samples">Those to be shown. Positions are counted from the first fix among them.</param>
    public static Quantity[] Of(KindDescription kind, IEnumerable<Sample> samples) => kind.Shape switch
    {
        Shape.Scalar => [new(kind.Quantity, kind.Unit, sample => sample[0])],
        Shape.Position =>
            Position(samples.Select(sample => sample.GnssReading).FirstOrDefault(reading => reading.HasFix).Point),
        Shape.Vector => Channels(kind, kind.Unit)[..3],
        _ => Channels(kind, kind.Shape == Shape.Flag ? "1 is up" : kind.Unit),
    };

    private static Quantity[] Channels(KindDescription kind, string unit) =>
        [.. kind.Channels.Select((name, channel) => new Quantity(name, unit, sample => sample[channel]))];

    private static Quantity[] Position(GeoPoint origin)
    {
        Quantity Along(string name, Func<Vec3, double> axis) =>
            new(name, "m", sample => sample.GnssReading.HasFix ? axis(origin.OffsetTo(sample.GnssReading.Point)) : double.NaN);
        return [Along("north", ned => ned.X), Along("east", ned => ned.Y), Along("height", ned => -ned.Z)];
    }
}
