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

    // Both are learnt from changes over about this long. A level would teach a drift at height as an error of scale.
    private const double ChangeS = 2;

    // So briefly, the standard deviation of a healthy difference is this share of the tolerance.
    private const double ToleranceShare = 1.0 / 9;
    private const double LeastMargin = 1.0 / 32;

    // A unit that lags at all does so unevenly, as the airflow changes: at times by this much more than on the whole.
    private const double LagUnevenness = 0.6;
    private const double GreatestLagFactor = 2;

    // Of the time between samples: how far each may have been taken from the time that it bears.
    private const double JitterShare = 0.25;

    private readonly double _rateMemoryS = Math.Max(ShortestRateMemoryS, RateMemoryPerLag * profile.LagS);
    private Slope _firstsLagS = new(profile.LagS, LeastMargin);
    private Slope _firstsScale = new(profile.MaxScale, LeastMargin);
    private Change _rateChange;
    private Change _readingChange;
    private Change _residualChange;
    private Vec3 _firstRate;
    private Vec3 _secondRate;
    private Vec3 _reading;
    private (Vec3 Reading, Vec3 Rate) _settled;
    private double _periodS;
    private int _epochs;

    private Vec3 Rate => (_firstRate + _secondRate) / 2;

    private double SkewS => profile.LearnsSkew
        ? Math.Min(profile.SkewS, JitterShare * _periodS + (1 + LagUnevenness) * Math.Max(_firstsLagS.High, -_firstsLagS.Low))
        : profile.SkewS;

    public void Note(in Epoch epoch, in Epoch previous)
    {
        var weight = Math.Min(1, Math.Max(1.0 / Math.Max(_epochs++, 1), epoch.DurationS / _rateMemoryS));
        var intervalS = Math.Max(epoch.DurationS, epoch.TimeS - previous.TimeS);
        _firstRate += ((epoch.First - previous.First) / intervalS - _firstRate) * weight;
        _secondRate += ((epoch.Second - previous.Second) / intervalS - _secondRate) * weight;
        _periodS = epoch.DurationS / epoch.Samples;
        _reading = (epoch.First + epoch.Second) / 2;
    }

    /// <summary>An offset that is learnt in motion has that moment's lag in it.</summary>
    public void NoteOffsetLearnt(bool airborne) =>
        _settled = (_reading, airborne && !profile.SensesManoeuvre ? Rate : Vec3.Zero);

    public void Learn(Vec3 residual, double durationS)
    {
        var variance = Math.Pow(profile.Tolerance * ToleranceShare, 2) * Math.Max(1, ChangeS / durationS);
        var (byLag, byScale) = (-_rateChange.Of(Rate, durationS), _readingChange.Of(_reading, durationS));
        var change = _residualChange.Of(residual, durationS);
        _firstsLagS.Learn(byLag, change - byScale * _firstsScale.Value, variance);
        _firstsScale.Learn(byScale, change - byLag * _firstsLagS.Value, variance);
    }

    /// <summary>How much of the first unit's excess over the second (sign 1), or its shortfall (−1), is explained.</summary>
    public double Allowance(int axis, int sign)
    {
        // The calmer unit's rate, so that a fault cannot widen its own tolerance.
        var (firstRate, secondRate, settledRate) = (_firstRate[axis], _secondRate[axis], _settled.Rate[axis]);
        var bySkew = SkewS * Math.Min(Math.Abs(firstRate), Math.Abs(secondRate));

        var unevenS = LagUnevenness * _firstsLagS.Value;
        var byLag = Math.Max(
            UncoveredLagS(_firstsLagS.High + unevenS) * Math.Max(-sign * firstRate, -sign * (firstRate - settledRate)),
            UncoveredLagS(-_firstsLagS.Low - unevenS) * Math.Max(sign * secondRate, sign * (secondRate - settledRate)));
        var byScale = sign * UncoveredScale(_firstsScale.Value) * (_reading - _settled.Reading)[axis];
        return bySkew + Math.Max(0, byLag) + Math.Max(0, byScale);
    }

    private double UncoveredLagS(double lagS) =>
        Math.Max(0, Math.Min(lagS, GreatestLagFactor * profile.LagS) - profile.SkewS - profile.CoveredLagS);

    private double UncoveredScale(double scale) => Math.CopySign(1, scale)
        * Math.Max(0, Math.Min(Math.Abs(scale), profile.MaxScale) - profile.ScaleError - profile.CoveredScale);

    /// <summary>A first-order high-pass.</summary>
    private struct Change
    {
        private Vec3? _usual;

        public Vec3 Of(Vec3 value, double durationS)
        {
            var change = (value - (_usual ?? value)) * (ChangeS / (ChangeS + durationS));
            _usual = value - change;
            return change;
        }
    }
}
