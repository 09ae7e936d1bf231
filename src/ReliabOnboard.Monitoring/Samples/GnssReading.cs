using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>Altitude is above sea level. Whatever the receiver does not report is NaN.</summary>
internal readonly record struct GnssReading(
    double LatitudeDeg, double LongitudeDeg, double AltitudeM, Vec3 VelocityNedMps, double Fix, double Satellites)
{
    /// <summary>The receiver's own estimate of its error, as about one standard deviation.</summary>
    public double HorizontalAccuracyM { get; init; } = double.NaN;

    public double VerticalAccuracyM { get; init; } = double.NaN;

    public double SpeedAccuracyMps { get; init; } = double.NaN;

    /// <summary>Horizontal dilution of precision: all that older sources say of their accuracy.</summary>
    public double Hdop { get; init; } = double.NaN;

    /// <summary>As u-blox and PX4 number it: 1 is none, 2 a warning, 3 critical. Their 0, for unknown, is NaN here.</summary>
    public double Jamming { get; init; } = double.NaN;

    /// <summary>Likewise: 1 is none, 2 indicated, 3 indicated in several ways.</summary>
    public double Spoofing { get; init; } = double.NaN;

    /// <summary>A source that has no fix column is taken at its word.</summary>
    public bool HasFix => Fix >= 3 || double.IsNaN(Fix);

    /// <summary>At sea level where the altitude is not reported.</summary>
    public GeoPoint Point => new(LatitudeDeg, LongitudeDeg, double.IsNaN(AltitudeM) ? 0 : AltitudeM);

    public double GroundSpeedMps => double.Hypot(VelocityNedMps.X, VelocityNedMps.Y);
}
