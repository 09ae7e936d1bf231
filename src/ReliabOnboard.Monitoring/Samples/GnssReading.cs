using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>Altitude is above sea level. Whatever the receiver does not report is NaN.</summary>
internal readonly record struct GnssReading(
    double LatitudeDeg, double LongitudeDeg, double AltitudeM, Vec3 VelocityNedMps, double Fix, double Satellites)
{
    // The error in range that HDOP multiplies, for a single-band receiver.
    private const double RangeErrorM = 2;

    // With no satellite to spare a receiver cannot notice a bad one, and is off by about this much.
    private const double FewestSatellites = 4;
    private const double BareFixErrorM = 15;

    /// <summary>The receiver's own estimate of its error, as about one standard deviation.</summary>
    public double HorizontalAccuracyM { get; init => field = Stated(value); } = double.NaN;

    public double VerticalAccuracyM { get; init => field = Stated(value); } = double.NaN;

    public double SpeedAccuracyMps { get; init => field = Stated(value); } = double.NaN;

    /// <summary>Horizontal dilution of precision: all that older sources say of their accuracy.</summary>
    public double Hdop { get; init => field = Stated(value); } = double.NaN;

    /// <summary>As u-blox and PX4 number it: 1 is none, 2 a warning, 3 critical.</summary>
    public double Jamming { get; init => field = Stated(value); } = double.NaN;

    /// <summary>Likewise: 1 is none, 2 indicated, 3 indicated in several ways.</summary>
    public double Spoofing { get; init => field = Stated(value); } = double.NaN;

    /// <summary>A source that has no fix column is taken at its word.</summary>
    public bool HasFix => Fix >= 3 || double.IsNaN(Fix);

    /// <summary>The horizontal error that the receiver owns up to, in the best terms that it gives; 0 if in none.</summary>
    public double StatedErrorM => HorizontalAccuracyM > 0 ? HorizontalAccuracyM : double.MaxNumber(
        Hdop * RangeErrorM, Satellites >= FewestSatellites ? BareFixErrorM / Math.Pow(2, Satellites - FewestSatellites) : 0);

    /// <summary>A mere warning of jamming is usual beside an aircraft's own electronics.</summary>
    public bool ReportsInterference => Jamming >= 3 || Spoofing >= 2;

    /// <summary>At sea level where the altitude is not reported.</summary>
    public GeoPoint Point => new(LatitudeDeg, LongitudeDeg, double.IsNaN(AltitudeM) ? 0 : AltitudeM);

    public double GroundSpeedMps => double.Hypot(VelocityNedMps.X, VelocityNedMps.Y);

    // Receivers and autopilots alike give 0 for a figure that they do not have.
    private static double Stated(double figure) => figure > 0 ? figure : double.NaN;
}
