using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// A reading that stands still is frozen only if it should have moved: because its own noise never let it rest before,
/// or because its peers have moved on. A coarse sensor on a quiet aircraft is neither.
/// </summary>
internal sealed class FrozenCheck(Source source, FlightState flight, DetectionOptions options) : ISampleCheck
{
    // A working axis stands still by luck less often than this, whatever its sample rate: about once in 5,000 hours.
    private const double MeanTimeBetweenFlukesS = 2e7;

    // One in a hundred, where a peer's motion is the main evidence.
    private const double SomeSurprise = 4.6;

    private const int LeastRepeats = 3;

    // The ground is far stiller than the air: there, magnetometers repeat a value for 2 s, and coarse gyros for minutes.
    private const double OnGroundFactor = 3;

    // Below this, changes are the last digit flickering, and that stops by itself.
    private const double NoisyQuanta = 1.5;
    private const double NoisyJitter = 0.1;

    // A coarse unit may hide a move of one or two quanta, but not this.
    private const double MovedQuanta = 4;

    private readonly double[,] _peerLevelAtStandstill = new double[3, ComponentId.MaxUnits];
    private readonly bool[] _frozen = new bool[3];

    public bool IsGathering
    {
        get
        {
            var longestS = 0.0;
            foreach (var axis in source.Axes)
            {
                longestS = Math.Max(longestS, source.Timing.LastS - axis.ChangedAtS);
            }

            return longestS > options.FrozenS / 2;
        }
    }

    public void Note(in Sample sample)
    {
        for (var axis = 0; axis < source.Axes.Length; axis++)
        {
            source.Axes[axis].Note(sample.TimeS, sample[axis], learn: !_frozen[axis]);
            _frozen[axis] &= source.Axes[axis].Repeats > 0;
            if (source.Axes[axis].Repeats == 1)
            {
                for (var index = 0; index < ComponentId.MaxUnits; index++)
                {
                    _peerLevelAtStandstill[axis, index] = source.Group.Find(index)?.Level[axis] ?? double.NaN;
                }
            }
        }
    }

    public Finding Examine(double nowS)
    {
        var (axes, finding, stillAxes) = (source.Axes, Finding.Clear, 0);
        foreach (var activity in axes)
        {
            stillAxes += activity.Repeats >= LeastRepeats ? 1 : 0;
        }

        for (var axis = 0; axis < axes.Length && stillAxes > 0; axis++)
        {
            _frozen[axis] = _frozen[axis] || ShouldHaveMoved(axis, allStill: stillAxes == axes.Length);
            if (_frozen[axis])
            {
                var symptom = stillAxes == axes.Length ? Symptom.Frozen : Symptom.FrozenAxis;
                finding = Finding.Fault(symptom, axes[axis].ChangedAtS) with { Axis = axis };
            }
        }

        return finding;
    }

    private bool ShouldHaveMoved(int axis, bool allStill)
    {
        var own = source.Axes[axis];
        var stillForS = source.Timing.LastS - own.ChangedAtS;
        var caution = flight.IsAirborne ? 1 : OnGroundFactor;
        if (own.Repeats < LeastRepeats || stillForS < options.FrozenS * caution)
        {
            return false;
        }

        var (peers, changing, moved) = (0, 0, 0);
        var noisy = NoisyQuanta * caution * own.Quantum;
        var leastMove = Math.Max(source.Group.Profile.LeastMove, double.IsFinite(own.Quantum) ? MovedQuanta * own.Quantum : 0);
        foreach (var peer in source.Group.Members)
        {
            if (peer != source && !peer.Component.IsLost)
            {
                peers++;
                var theirs = peer.Axes[axis];
                changing += theirs.ChangedAtS > own.ChangedAtS + stillForS / 2 && theirs.TypicalChange >= noisy ? 1 : 0;
                moved += Math.Abs(peer.Level[axis] - _peerLevelAtStandstill[axis, peer.Id.Index]) > leastMove ? 1 : 0;
            }
        }

        // One moving peer may itself be the faulty unit, so it needs some support from our own record.
        if (moved >= 2 || (moved > 0 && moved == peers && own.Surprise >= SomeSurprise))
        {
            return true;
        }

        var wasNoisy = own.TypicalChange >= noisy && (own.Jitter >= NoisyJitter || changing > 0);
        return wasNoisy && !MayRest(axis, peers, changing) && (flight.IsAirborne || changing > 0)
            && (allStill ? SurpriseOfAllAxes(own) : own.Surprise) >= Math.Log(MeanTimeBetweenFlukesS / source.Timing.PeriodS);
    }

    private bool MayRest(int axis, int peers, int changing) =>
        source.Axes[axis].Swing < source.Group.Profile.QuietSwing
        || (flight.IsAirborne && peers > 0 && AllAreStill(axis)
            && (changing == 0 || source.Axes[axis].Quantum >= source.Group.Profile.CoarseQuantum));

    private bool AllAreStill(int axis)
    {
        foreach (var unit in source.Group.Members)
        {
            if (!unit.Component.IsLost && Math.Abs(unit.Value[axis]) >= source.Group.Profile.StillReading)
            {
                return false;
            }
        }

        return true;
    }

    // Axes that repeat because the whole sample is resent are not independent, so the shared part counts once.
    private double SurpriseOfAllAxes(AxisActivity own)
    {
        var (total, leastShare, repeats) = (0.0, 1.0, int.MaxValue);
        foreach (var axis in source.Axes)
        {
            total += axis.Surprise;
            leastShare = Math.Min(leastShare, axis.RepeatShare);
            repeats = Math.Min(repeats, axis.Repeats);
        }

        return Math.Max(own.Surprise, Math.Min(total, -repeats * Math.Log(leastShare)));
    }
}
