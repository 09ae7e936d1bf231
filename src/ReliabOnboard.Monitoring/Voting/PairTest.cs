using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// Whether two units disagree. Their difference, less the learnt offset, lag and scale and a tolerance that grows with manoeuvre
/// and vibration, is divided by its learnt noise and summed, for each axis and sign.
/// </summary>
internal sealed class PairTest(Unit first, Unit second, SensorProfile profile, FlightState flight)
{
    private const double WarmUpS = 2;
    private const int WarmUpEpochs = 5;

    private const double GapMemoryS = 1;

    // Receivers flatter themselves: their true error is often twice what they state.
    private const double StatedErrors = 2.5;

    // The peaks outlast an alarm, whether that ends with a gross fault or because a manoeuvre hides a small one.
    private const double MarginalTolerances = 3;
    private const double PeakMemoryS = 5;

    // Longer than any excursion of a healthy unit in the roughest real flight, sampled at 25 Hz.
    private const double LongestWaitS = 2;

    private const double SlowEpochS = 0.4;

    // What looks like vibration in a slow log is in good part the manoeuvre between its samples.
    private const double SlowVibrationShare = 0.4;

    private readonly PairAligner _aligner = new(first, second);
    private readonly PairOffset _offset = new(profile);
    private readonly Cusum[] _sums = new Cusum[6];
    private readonly PairNoise _noise = new(profile);
    private readonly PairResponse _response = new(profile);
    private Epoch _previous;
    private Vec3 _scaleOrigin;
    private Vec3 _gap;
    private double _peakGap;
    private double _peakTolerance;
    private int _epochs;
    private double _watchedS;
    private double _alarmOnsetS;

    public Unit First => first;

    public Unit Second => second;

    public RoughnessTest Roughness { get; } = new(profile);

    public bool IsAlarm { get; private set; }

    /// <summary>The strongest sum, as a share of the threshold.</summary>
    public double Evidence { get; private set; }

    /// <summary>Has been seen to agree. Without that there is no change for a referee to explain.</summary>
    public bool HasAgreed { get; private set; }

    public double OnsetS => HasAgreed ? _alarmOnsetS : Finding.FromTheStart;

    /// <summary>The size of the disagreement over the last second.</summary>
    public double Gap => _gap.Length;

    /// <summary>The size of the disagreement in the newest epoch.</summary>
    public double Size => Disagreement.Length;

    /// <summary><see cref="Size"/> in the kind's own unit, for people.</summary>
    public double TrueSize => first.Group.Unweighted(Disagreement);

    /// <summary>The factor by which the errors that the units state widen the tolerance.</summary>
    public double Leeway => Math.Max(1, StatedErrors * double.Hypot(first.StatedError, second.StatedError) / profile.Tolerance);

    public bool IsMarginal => _peakGap < MarginalTolerances * _peakTolerance;

    /// <summary>The first unit less the second, when both are healthy.</summary>
    public Vec3 Offset => _offset.Value;

    private Vec3 Disagreement => HasAgreed ? _offset.Residual(_previous.Difference) : _previous.Difference;

    public bool IsBetweenVoters(StateVector last) => last[first].IsUsable && last[second].IsUsable;

    /// <returns>Whether there was a new epoch.</returns>
    public bool CatchUp(StateVector last)
    {
        var hasNews = false;
        for (; _aligner.TryNext(out var epoch); hasNews = true)
        {
            Weigh(epoch, bothWork: !last[first].IsLost && !last[second].IsLost);
        }

        return hasNews;
    }

    private void Weigh(in Epoch epoch, bool bothWork)
    {
        var difference = epoch.Difference;
        if (_epochs == 0)
        {
            (_previous, _scaleOrigin) = (epoch, profile.ScalesWithChange ? epoch.First : Vec3.Zero);
        }

        _response.Note(epoch, _previous);
        _epochs = Math.Min(_epochs + 1, WarmUpEpochs);
        _watchedS += epoch.DurationS;
        var warmingUp = _watchedS < WarmUpS || _epochs < WarmUpEpochs;
        var cruising = flight.IsCruising(epoch.TimeS);
        var spooling = (flight.IsArmed || flight.IsAirborne) && !cruising;
        if (warmingUp || (profile.OffsetFollowsThrottle && spooling && bothWork))
        {
            _offset.Settle(difference, epoch.DurationS, flight.IsAirborne);
            _response.NoteOffsetLearnt(flight.IsAirborne);
        }
        else if (bothWork && Evidence == 0)
        {
            _offset.Follow(difference, epoch.DurationS, flight.IsAirborne);
            _response.Learn(_offset.Residual(difference), epoch.DurationS);
        }

        if (!warmingUp)
        {
            Sum(epoch, _offset.Residual(difference));
        }

        Roughness.Weigh(epoch, judge: cruising && !warmingUp);
        _noise.Learn(epoch);
        _previous = epoch;
    }

    private void Sum(in Epoch epoch, Vec3 residual)
    {
        _gap += (residual - _gap) * Math.Min(0.5, epoch.DurationS / GapMemoryS);
        var kept = PeakMemoryS / (PeakMemoryS + epoch.DurationS);
        (_peakGap, _peakTolerance) = (Math.Max(Gap, _peakGap * kept), _peakTolerance * kept);
        var isSlow = epoch.DurationS > SlowEpochS;
        var bySamples = (double)profile.FewestFaultSamples / epoch.Samples;
        var leastEpochs = Math.Max(bySamples, profile.ShortestFaultS / epoch.DurationS);
        var greatestStep = Cusum.Threshold / (leastEpochs - 1e-6);

        var waitS = Math.Min(LongestWaitS, profile.WaitSPerVibration * _noise.PeakVibration);

        // Each allowance takes the calmer of the two units, so that a fault cannot widen its own tolerance.
        var (firstReading, secondReading) = (epoch.First - _scaleOrigin, epoch.Second - _scaleOrigin);
        var reading = firstReading.LengthSquared < secondReading.LengthSquared ? firstReading : secondReading;
        var vibration = _noise.Vibration * (isSlow ? SlowVibrationShare : 1);
        var steady = profile.Tolerance * Leeway * (flight.IsAirborne ? 1 : profile.GroundFactor) + _offset.Uncertainty
            + profile.MisalignmentRad * reading.Length + profile.VibrationOffset * vibration;

        var (strongest, wasAlarm) = (default(Cusum), IsAlarm);
        IsAlarm = false;
        for (var axis = 0; axis < 3; axis++)
        {
            var sigma = _noise.Sigma(epoch, axis);
            var aliasing = epoch.Samples == 1 ? profile.AliasingSigmas * sigma : 0;
            var tolerance = steady + profile.ScaleError * Math.Abs(reading[axis]) + aliasing;
            for (var side = 0; side < 2; side++)
            {
                ref var sum = ref _sums[2 * axis + side];
                var sign = side == 0 ? 1 : -1;
                var allowed = tolerance + _response.Allowance(axis, sign);
                sum.Add(epoch.TimeS, (sign * residual[axis] - allowed) / sigma, greatestStep, waitS);
                _peakTolerance = Math.Max(_peakTolerance, allowed);
                IsAlarm |= sum.IsAlarm;
                strongest = sum.Sum > strongest.Sum ? sum : strongest;
            }
        }

        Evidence = strongest.Sum / Cusum.Threshold;
        HasAgreed |= Evidence == 0;
        _alarmOnsetS = wasAlarm ? _alarmOnsetS : strongest.OnsetS;
    }
}
