using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Fixes;

/// <summary>What counts as a fix, whichever protocol it comes in.</summary>
internal static class FixQuality
{
    private const double FastestMps = 1000;

    // Receivers leave the course out when they are nearly still.
    private const double StillMps = 1;

    // A typical range error, for receivers that give only the dilution of precision.
    private const double MetresPerHdop = 2.5;

    // A position this vague cannot bring an aircraft home, and would only be outvoted.
    private const double WorstAccuracyM = 50;

    private const int SatellitesFor3D = 4;
    private const double HighestM = 100_000;

    public static Vec3 UnknownVelocity { get; } = new(double.NaN, double.NaN, double.NaN);

    public static GnssReading None(double satellites) =>
        new(double.NaN, double.NaN, double.NaN, UnknownVelocity, Fix: 1, satellites);

    /// <summary>From speed and course, so without a vertical part.</summary>
    public static Vec3 Velocity(double speedMps, double courseDeg)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(courseDeg));
        return speedMps is not (>= 0 and < FastestMps) ? UnknownVelocity
            : courseDeg is >= 0 and <= 360 ? new Vec3(speedMps * cos, speedMps * sin, double.NaN)
            : speedMps < StillMps ? new Vec3(0, 0, double.NaN)
            : UnknownVelocity;
    }

    /// <summary>The horizontal error that the position may have; NaN if the receiver does not say.</summary>
    public static double AccuracyM(in GnssReading reading) =>
        double.IsNaN(reading.HorizontalAccuracyM) ? reading.Hdop * MetresPerHdop : reading.HorizontalAccuracyM;

    /// <summary>Takes from a receiver's claim what the rest of its report does not bear out.</summary>
    public static GnssReading Grade(in GnssReading claimed)
    {
        var isOnTheGlobe = Math.Abs(claimed.LatitudeDeg) <= 90 && Math.Abs(claimed.LongitudeDeg) <= 180;
        var isGood = Math.Abs(claimed.AltitudeM) < HighestM
            && !(claimed.Satellites < SatellitesFor3D) && !(AccuracyM(claimed) > WorstAccuracyM);
        var isTooFast = claimed.GroundSpeedMps >= FastestMps || Math.Abs(claimed.VelocityNedMps.Z) >= FastestMps;
        return !isOnTheGlobe ? None(claimed.Satellites) : claimed with
        {
            Fix = isGood ? claimed.Fix : 2,
            VelocityNedMps = isTooFast ? UnknownVelocity : claimed.VelocityNedMps,
        };
    }
}
