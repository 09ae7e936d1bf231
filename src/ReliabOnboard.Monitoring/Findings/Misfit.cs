namespace ReliabOnboard.Monitoring.Findings;

/// <summary>
/// How badly a unit fits evidence from other kinds of sensor, where 1 is the most that a healthy unit should show.
/// NaN means that the referee cannot say.
/// </summary>
/// <param name="Filter">The Kalman filter's innovation. It is quick, but the filter soon follows a slow fault.</param>
/// <param name="Motion">
/// The unit's drift from the aircraft's motion as measured otherwise. It is slow, but it keeps its count.
/// </param>
internal readonly record struct Misfit(double Filter, double Motion)
{
    /// <summary>The innovation that counts as a misfit of 1.</summary>
    public const double LimitSigmas = 5;

    // A referee that is itself off by more than a quarter of the disagreement decides nothing.
    private const double DecisiveRatio = 3;

    public static Misfit Unknown => new(double.NaN, double.NaN);

    /// <param name="sigmas">The filter's innovation in standard deviations.</param>
    public static Misfit Of(double sigmas, double motion) => new(sigmas / LimitSigmas, motion);

    public bool IsFarWorseThan(Misfit other) => IsDecisive(Filter, other.Filter) || IsDecisive(Motion, other.Motion);

    private static bool IsDecisive(double own, double other) => own > 1 && own > DecisiveRatio * other;
}
