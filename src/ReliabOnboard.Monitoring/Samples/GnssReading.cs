using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>Altitude is above sea level. Whatever the receiver does not report is NaN.</summary>
internal readonly record struct GnssReading(
    double LatitudeDeg, double LongitudeDeg, double AltitudeM, Vec3 VelocityNedMps, double Fix, double Satellites)
{
    /// <summary>A source that has no fix column is taken at its word.</summary>
    public bool HasFix => Fix >= 3 || double.IsNaN(Fix);

    /// <summary>At sea level where the altitude is not reported.</summary>
    public GeoPoint Point => new(LatitudeDeg, LongitudeDeg, double.IsNaN(AltitudeM) ? 0 : AltitudeM);

    public double GroundSpeedMps => double.Hypot(VelocityNedMps.X, VelocityNedMps.Y);
}
