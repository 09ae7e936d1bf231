namespace ReliabOnboard.Telemetry.Connection;

/// <summary>How long answers take on a link, and so how long to wait for one.</summary>
internal sealed class RoundTrip(TimeSpan first)
{
    /// <summary>On a quick link. With a ping every second, a stall is noticed within 4 s.</summary>
    public static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(3);

    // Twice the slowest link that we serve. Beyond it, a queue has built up, and waiting longer would only hide that.
    private const double LongestS = 8;

    // TCP's own smoothing, from RFC 6298.
    private const double Gain = 1.0 / 8;

    private double _smoothedS = Math.Min(first.TotalSeconds, LongestS);

    public TimeSpan Patience => LeastPatience + TimeSpan.FromSeconds(2 * _smoothedS);

    public void Note(TimeSpan taken) => _smoothedS += Gain * (Math.Min(taken.TotalSeconds, LongestS) - _smoothedS);
}
