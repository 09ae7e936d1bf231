namespace ReliabOnboard.Monitoring.Geometry;

/// <summary>
/// A place on the WGS 84 ellipsoid. Offsets use the tangent plane: good to a centimetre over a few hundred metres.
/// </summary>
internal readonly record struct GeoPoint(double LatitudeDeg, double LongitudeDeg, double AltitudeM)
{
    private const double EquatorRadiusM = 6_378_137;
    private const double EccentricitySquared = 6.694_379_990_14e-3;

    /// <summary>North, east and down from here to there, in metres.</summary>
    public Vec3 OffsetTo(GeoPoint other)
    {
        var (north, east) = MetresPerDegree();
        return new Vec3(
            (other.LatitudeDeg - LatitudeDeg) * north, WrapDeg(other.LongitudeDeg - LongitudeDeg) * east,
            AltitudeM - other.AltitudeM);
    }

    public GeoPoint Moved(Vec3 nedM)
    {
        var (north, east) = MetresPerDegree();
        return new GeoPoint(LatitudeDeg + nedM.X / north, WrapDeg(LongitudeDeg + nedM.Y / east), AltitudeM - nedM.Z);
    }

    private static double WrapDeg(double degrees) => degrees - 360 * Math.Round(degrees / 360);

    private (double North, double East) MetresPerDegree()
    {
        var cos = Math.Cos(double.DegreesToRadians(LatitudeDeg));
        var flattened = 1 - EccentricitySquared * (1 - cos * cos);
        var primeVertical = double.DegreesToRadians(EquatorRadiusM) / Math.Sqrt(flattened);
        return (primeVertical * (1 - EccentricitySquared) / flattened, primeVertical * cos);
    }
}
