using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// Measures the error of integrating one sensor from how much its samples differ. That one figure covers vibration, aliasing, and
/// a slow sensor whose last value is given again until it has a new one.
/// </summary>
internal struct SamplingNoise(Vec3 first)
{
    // Successive samples of white noise differ by six times one axis's variance.
    private const double VariancePerSquaredChange = 1.0 / 6;

    private double _heldS;

    public Vec3 Last { get; private set; } = first;

    /// <param name="unseenSlope">
    /// How fast the true value may change between samples and back. It matters below about 5 Hz.
    /// </param>
    /// <returns>The variance that this step adds to the integral, on each axis.</returns>
    public double Step(Vec3 value, double dt, double unseenSlope)
    {
        var spanS = Math.Min(_heldS + dt, NavigationFilter.LongestGapS);
        var (change, unseen) = ((value - Last).LengthSquared, unseenSlope * dt * dt);
        (Last, _heldS) = (value, change == 0 ? spanS : 0);
        return change * VariancePerSquaredChange * spanS * spanS + unseen * unseen;
    }
}
