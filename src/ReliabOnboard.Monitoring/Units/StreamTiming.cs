namespace ReliabOnboard.Monitoring.Units;

/// <summary>Learns how often a source delivers, since every log and link has its own rates.</summary>
internal sealed class StreamTiming
{
    // Assumed until a second sample arrives: the slowest rate that autopilots use by default.
    private const double FirstPeriodS = 1;
    private const int IntervalsToLearn = 10;
    private const int IntervalsToJudge = 5;

    // A delay of this many periods is a break in the stream and not jitter.
    private const double BreakPeriods = 3.5;

    // Links deliver in bursts, so shorter delays say nothing even about a fast stream.
    private const double ShortestBreakS = 0.3;

    private const double SlowPeriodS = 0.4;
    private const double PeriodMemoryS = 30;
    private const double DeliveryMemoryS = 3;

    // This many even intervals, over at least this long, are a new rate and not lost samples.
    private const int SteadyIntervals = 3;
    private const double SteadyS = 1;

    private long _intervals;
    private double _usualGapS;
    private double _intervalVariance;
    private double _recentSamples;
    private double _recentS;
    private double _steadyIntervalS;
    private int _steadyCount;

    public double LastS { get; private set; } = double.NaN;

    public double PeriodS { get; private set; } = FirstPeriodS;

    /// <summary>When the present unbroken run of samples began.</summary>
    public double FlowingSinceS { get; private set; }

    /// <summary>The share of the expected samples that arrived in the last few seconds.</summary>
    public double DeliveredShare => _recentS > 0 ? _recentSamples * PeriodS / _recentS : 1;

    /// <summary>Samples a second over the last few seconds, whatever is expected.</summary>
    public double RecentHz { get; private set; }

    /// <summary>
    /// The longest interval that is usual for this source. One long gap only doubles it; it takes several to stretch it far.
    /// </summary>
    public double UsualGapS => _intervals < IntervalsToLearn ? Math.Max(_usualGapS, FirstPeriodS) : _usualGapS;

    /// <summary>The standard deviation of the intervals, which lost samples and bursts both raise.</summary>
    public double JitterS => Math.Sqrt(_intervalVariance);

    /// <summary>Enough samples have come to say when the next is due.</summary>
    public bool IsKnown => _intervals >= IntervalsToJudge;

    /// <summary>So slow that a manoeuvre fits between two samples.</summary>
    public bool IsSlow => _intervals >= IntervalsToLearn && PeriodS > SlowPeriodS;

    public double BreakS => Math.Max(ShortestBreakS, BreakPeriods * PeriodS);

    public void Note(double timeS)
    {
        var intervalS = timeS - LastS;
        LastS = timeS;
        if (!(intervalS <= BreakS))
        {
            FlowingSinceS = timeS;
        }

        if (double.IsNaN(intervalS))
        {
            return;
        }

        var kept = DeliveryMemoryS / (DeliveryMemoryS + intervalS);
        _recentSamples = (_recentSamples + 1) * kept;
        _recentS = (_recentS + intervalS) * kept;
        RecentHz = (RecentHz + 1 / DeliveryMemoryS) * kept;

        var fadedS = _usualGapS * PeriodMemoryS / (PeriodMemoryS + intervalS);
        _usualGapS = Math.Max(fadedS, Math.Min(intervalS, 2 * Math.Max(_usualGapS, PeriodS)));

        _intervals++;
        var weight = Math.Max(1.0 / _intervals, Math.Min(PeriodS / PeriodMemoryS, 1));
        var surplusS = Math.Min(intervalS, Math.Max(BreakS, FirstPeriodS)) - PeriodS;
        PeriodS += weight * surplusS;
        _intervalVariance = (1 - weight) * (_intervalVariance + weight * surplusS * surplusS);
        FollowRateChange(intervalS);
    }

    private void FollowRateChange(double intervalS)
    {
        if (Math.Abs(intervalS - _steadyIntervalS) > 0.25 * _steadyIntervalS)
        {
            (_steadyIntervalS, _steadyCount) = (intervalS, 1);
        }
        else if (++_steadyCount >= SteadyIntervals && _steadyCount * intervalS >= SteadyS
            && intervalS / PeriodS is > 1.4 or < 0.7)
        {
            (PeriodS, _recentSamples, _recentS, _intervalVariance) = (_steadyIntervalS, 0, 0, 0);
        }
    }
}
