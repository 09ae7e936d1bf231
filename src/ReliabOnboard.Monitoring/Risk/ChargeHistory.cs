namespace ReliabOnboard.Monitoring.Risk;

/// <summary>A battery's reported charge over the last two minutes, once a second.</summary>
internal sealed class ChargeHistory
{
    private const int Capacity = 120;

    private readonly (double TimeS, double Charge)[] _ring = new (double, double)[Capacity];
    private int _count;

    public void Clear() => _count = 0;

    public void Add(double timeS, double charge)
    {
        if (_count == 0 || timeS - _ring[(_count - 1) % Capacity].TimeS >= 1)
        {
            _ring[_count++ % Capacity] = (timeS, charge);
        }
    }

    public double HighestSince(double fromS)
    {
        var highest = 0.0;
        foreach (var (timeS, charge) in _ring.AsSpan(0, Math.Min(_count, Capacity)))
        {
            highest = timeS >= fromS ? Math.Max(highest, charge) : highest;
        }

        return highest;
    }

    /// <summary>The least-squares line through the readings from a time on. With fewer than three its span is zero.</summary>
    public (double SpanS, double Fall, double Scatter) TrendSince(double fromS)
    {
        var (n, t, c, tt, tc, cc) = (0, 0.0, 0.0, 0.0, 0.0, 0.0);
        var (firstS, lastS) = (double.MaxValue, double.MinValue);
        foreach (var (timeS, charge) in _ring.AsSpan(0, Math.Min(_count, Capacity)))
        {
            if (timeS - fromS is >= 0 and var ageS)
            {
                (n, t, c, tt, tc, cc) = (n + 1, t + ageS, c + charge, tt + ageS * ageS, tc + ageS * charge, cc + charge * charge);
                (firstS, lastS) = (Math.Min(firstS, ageS), Math.Max(lastS, ageS));
            }
        }

        if (n < 3)
        {
            return default;
        }

        var (spread, covariance) = (tt - t * t / n, tc - t * c / n);
        var squaredResiduals = Math.Max(0, cc - c * c / n - covariance * covariance / spread);
        return (lastS - firstS, -covariance / spread * (lastS - firstS), Math.Sqrt(squaredResiduals / (n - 2)));
    }
}
