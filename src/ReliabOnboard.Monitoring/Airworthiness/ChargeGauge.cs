namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// How far a battery's reported charge can be believed. Many gauges go partly by voltage, and dip under load without any charge
/// being used.
/// </summary>
internal static class ChargeGauge
{
    /// <summary>A dip takes this long to settle.</summary>
    public const double DipSettlesS = 60;

    /// <summary>Gauges report whole percents.</summary>
    public const double Step = 0.01;

    private const double ScatterSigmas = 3;

    // So little is left that the autopilot is about to act on it, dip or not.
    private const double LowCharge = 0.25;

    /// <summary>However steep, a fall may be all dip until that has had time to settle.</summary>
    public static bool MayBeDipping(double watchedS, double remaining) => watchedS < DipSettlesS && remaining >= LowCharge;

    /// <summary>How much of a line's fall may be chance.</summary>
    public static double Doubt(in TrendLine line) => ScatterSigmas * line.Scatter;

    /// <summary>The fastest fall that the line leaves possible. Of a recent one, it tells that a fall has stopped.</summary>
    public static double MostFallPerS(in TrendLine line) => (Math.Max(0, line.Fall) + Math.Max(Step, Doubt(line))) / line.SpanS;
}
