using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>The filter's estimate. Each Sigma is a standard deviation about or along north, east and down.</summary>
/// <param name="Position">
/// Latitude and longitude are NaN before the first fix. Until then the altitude is pressure altitude, or NaN without a barometer.
/// </param>
/// <param name="DeadReckoning">No GNSS position has been accepted lately.</param>
internal readonly record struct NavigationSolution(
    double TimeS,
    Rotation Attitude,
    Vec3 VelocityNedMps,
    GeoPoint Position,
    Vec3 AttitudeSigmaRad,
    Vec3 VelocitySigmaMps,
    Vec3 PositionSigmaM,
    bool DeadReckoning)
{
    /// <summary>The root mean square distance from the true position.</summary>
    public double HorizontalErrorM => double.Hypot(PositionSigmaM.X, PositionSigmaM.Y);
}
