namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>A quantity over the last two minutes, once a second, and straight lines through it.</summary>
internal sealed class Trend
{
    private const int Capacity = 120;

    private readonly (double TimeS, double Value)[] _ring = new (double, double)[Capacity];
    private int _count;

    private ReadOnlySpan<(double TimeS, double Value)> Kept => _ring.AsSpan(0, Math.Min(_count, Capacity));

    public void Clear() => _count = 0;

    /// <returns>Whether the value was kept.</returns>
    public bool Add(double timeS, double value)
    {
        var isDue = double.IsFinite(value) && (_count == 0 || timeS - _ring[(_count - 1) % Capacity].TimeS >= 1);
        if (isDue)
        {
            _ring[_count++ % Capacity] = (timeS, value);
        }

        return isDue;
    }

    public double HighestSince(double fromS)
    {
        var highest = double.NegativeInfinity;
        foreach (var (timeS, value) in Kept)
        {
            highest = timeS >= fromS ? Math.Max(highest, value) : highest;
        }

        return highest;
    }

    /// <summary>The least-squares line through the values from a time on. With fewer than three its span is zero.</summary>
    public TrendLine Since(double fromS)
    {
        var (n, t, v, tt, tv, vv) = (0, 0.0, 0.0, 0.0, 0.0, 0.0);
        var (firstS, lastS) = (double.MaxValue, double.MinValue);
        foreach (var (timeS, value) in Kept)
        {
            if (timeS - fromS is >= 0 and var ageS)
            {
                (n, t, v, tt, tv, vv) = (n + 1, t + ageS, v + value, tt + ageS * ageS, tv + ageS * value, vv + value * value);
                (firstS, lastS) = (Math.Min(firstS, ageS), Math.Max(lastS, ageS));
            }
        }

        if (n < 3)
        {
            return default;
        }

        var (spread, covariance) = (tt - t * t / n, tv - t * v / n);
        var squaredResiduals = Math.Max(0, vv - v * v / n - covariance * covariance / spread);
        return new TrendLine(lastS - firstS, -covariance / spread * (lastS - firstS), Math.Sqrt(squaredResiduals / (n - 2)));
    }
}

/// <param name="Fall">From the start of the span to its end.</param>
/// <param name="Scatter">The standard deviation of the values about the line.</param>
internal readonly record struct TrendLine(double SpanS, double Fall, double Scatter)
{
    public double FallPerS => Fall / SpanS;
}
