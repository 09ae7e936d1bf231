using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>The filter's estimate. Each Sigma is a standard deviation about or along north, east and down.</summary>
/// <param name="Position">
/// Latitude and longitude are NaN before the first fix. Until then the altitude is pressure altitude, or NaN without a barometer.
/// </param>
internal readonly record struct NavigationSolution(
    Rotation Attitude, GeoPoint Position, Vec3 AttitudeSigmaRad, Vec3 PositionSigmaM)
{
    /// <summary>The root mean square distance from the true position.</summary>
    public double HorizontalErrorM => double.Hypot(PositionSigmaM.X, PositionSigmaM.Y);
}
