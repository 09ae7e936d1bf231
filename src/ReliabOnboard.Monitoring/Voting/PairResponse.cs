using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// How differently two healthy units answer the same motion: one trails the other, or reads a little more. A unit that trails is
/// behind by its own rate of change times the lag. One that steps or drifts is ahead, so a fault cannot pass for a lag.
/// </summary>
internal sealed class PairResponse(SensorProfile profile)
{
    // Long enough to average vibration out of the rate of change. A long lag multiplies its noise, and needs more.
    private const double ShortestRateMemoryS = 0.2;
    private const double RateMemoryPerLag = 0.4;

    // Healthy differences have a third of the tolerance as their standard deviation, and keep their sign for about this long.
    private const double ToleranceSigmas = 3;
    private const double CorrelationS = 2;

    private const double GreatestLagFactor = 2;

    private readonly double _rateMemoryS = Math.Max(ShortestRateMemoryS, RateMemoryPerLag * profile.LagS);
    private Slope _firstsLagS = new(profile.LagS);
    private Slope _firstsScale = new(profile.MaxLearntScale);
    private Vec3 _firstRate;
    private Vec3 _secondRate;
    private Vec3 _reading;
    private (Vec3 Reading, Vec3 Rate) _settled;
    private int _epochs;

    private Vec3 Rate => (_firstRate + _secondRate) / 2;

    public void Note(in Epoch epoch, in Epoch previous)
    {
        var weight = Math.Min(1, Math.Max(1.0 / Math.Max(_epochs++, 1), epoch.DurationS / _rateMemoryS));
        var intervalS = Math.Max(epoch.DurationS, epoch.TimeS - previous.TimeS);
        _firstRate += ((epoch.First - previous.First) / intervalS - _firstRate) * weight;
        _secondRate += ((epoch.Second - previous.Second) / intervalS - _secondRate) * weight;
        _reading = (epoch.First + epoch.Second) / 2;
    }

    /// <summary>An offset that is learnt in motion has that moment's lag in it.</summary>
    public void NoteOffsetLearnt(bool airborne) =>
        _settled = (_reading, airborne && !profile.SensesManoeuvre ? Rate : Vec3.Zero);

    public void Learn(Vec3 residual, double durationS)
    {
        var variance = Math.Pow(profile.Tolerance / ToleranceSigmas, 2) * Math.Max(1, CorrelationS / durationS);
        var (byLag, byScale) = (_settled.Rate - Rate, _reading - _settled.Reading);
        _firstsLagS.Learn(byLag, residual - byScale * _firstsScale.Value, variance);
        _firstsScale.Learn(byScale, residual - byLag * _firstsLagS.Value, variance);
    }

    /// <summary>How much of the first unit's excess over the second (sign 1), or its shortfall (−1), is explained.</summary>
    public double Allowance(int axis, int sign)
    {
        // The calmer unit's rate, so that a fault cannot widen its own tolerance.
        var (firstRate, secondRate, settledRate) = (_firstRate[axis], _secondRate[axis], _settled.Rate[axis]);
        var bySkew = profile.SkewS * Math.Min(Math.Abs(firstRate), Math.Abs(secondRate));

        var byLag = Math.Max(
            BeyondSkew(_firstsLagS.High) * Math.Max(-sign * firstRate, -sign * (firstRate - settledRate)),
            BeyondSkew(-_firstsLagS.Low) * Math.Max(sign * secondRate, sign * (secondRate - settledRate)));
        var scale = Math.Clamp(_firstsScale.Value, -profile.MaxLearntScale, profile.MaxLearntScale);
        return bySkew + Math.Max(0, byLag) + Math.Max(0, sign * scale * (_reading - _settled.Reading)[axis]);
    }

    private double BeyondSkew(double lagS) => Math.Max(0, Math.Min(lagS, GreatestLagFactor * profile.LagS) - profile.SkewS);
}
