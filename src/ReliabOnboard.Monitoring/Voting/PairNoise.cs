using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// How much a pair's difference scatters from epoch to epoch. It is learnt from changes, which are blind to a bias or a drift.
/// </summary>
internal sealed class PairNoise(SensorProfile profile)
{
    private const double MemoryS = 1.5;
    private const double VibrationMemoryS = 0.3;
    private const double PeakMemoryS = 15;
    private const int FirstEpochs = 5;

    // A fault's first step must not pass for noise: one epoch raises the learnt variance by a bounded factor.
    private const double GreatestRise = 9;

    // Scatter within an epoch beyond this many times the usual is a surge, such as a bump, not yet learnt.
    private const double SurgeRatio = 2;

    private readonly double _leastVariance = profile.LeastNoise * profile.LeastNoise;
    private readonly double[] _variance = new double[3];
    private readonly double[] _usualScatter = new double[3];
    private Vec3 _lastDifference;
    private Vec3 _lastStep;
    private long _epochs;

    /// <summary>The rougher unit's sample-to-sample noise, over the last few epochs.</summary>
    public double Vibration { get; private set; }

    /// <summary>The highest <see cref="Vibration"/> of late, fading.</summary>
    public double PeakVibration { get; private set; }

    public double Sigma(in Epoch epoch, int axis)
    {
        var surge = Math.Max(0, epoch.DifferenceVariance[axis] - SurgeRatio * _usualScatter[axis]);
        return Math.Sqrt(_leastVariance + _variance[axis] + surge);
    }

    public void Learn(in Epoch epoch)
    {
        var step = _epochs++ == 0 ? Vec3.Zero : epoch.Difference - _lastDifference;
        var weight = Math.Max(1.0 / _epochs, Math.Min(0.15, epoch.DurationS / MemoryS));
        for (var axis = 0; axis < 3; axis++)
        {
            // For white noise of variance v, second differences have variance 6v.
            var bend = step[axis] - _lastStep[axis];
            var greatest = _epochs < FirstEpochs ? double.MaxValue : GreatestRise * (_variance[axis] + _leastVariance);
            _variance[axis] += weight * (Math.Min(bend * bend / 6, greatest) - _variance[axis]);
            _usualScatter[axis] += weight * (Math.Min(epoch.DifferenceVariance[axis], greatest) - _usualScatter[axis]);
        }

        (_lastDifference, _lastStep) = (epoch.Difference, step);
        var roughness = Math.Max(epoch.FirstRoughness, epoch.SecondRoughness);
        Vibration += (roughness - Vibration) * Math.Min(0.3, epoch.DurationS / VibrationMemoryS);
        PeakVibration = Math.Max(Vibration, PeakVibration * PeakMemoryS / (PeakMemoryS + epoch.DurationS));
    }
}
