using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// A reading that stands still is frozen only if it should have moved: because its own noise never let it rest before,
/// or because its peers have moved on. A coarse sensor on a quiet aircraft is neither.
/// </summary>
internal sealed class FrozenCheck(
    Unit unit, UnitGroup group, PerComponent<AxisActivity[]> axesOf, FlightState flight, CheckOptions options) : ISampleCheck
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

    private readonly SensorProfile _profile = unit.Kind.Profile!;
    private readonly AxisActivity[] _axes = axesOf[unit.Id];
    private readonly double[,] _peerLevelAtStandstill = new double[3, ComponentId.MaxUnits];
    private readonly bool[] _frozen = new bool[3];

    public bool IsGathering
    {
        get
        {
            var longestS = 0.0;
            foreach (var axis in _axes)
            {
                longestS = Math.Max(longestS, unit.Timing.LastS - axis.ChangedAtS);
            }

            return longestS > options.FrozenS / 2;
        }
    }

    public void Note(in Sample sample, StateVector last)
    {
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            _axes[axis].Note(sample.TimeS, sample[axis], learn: !_frozen[axis]);
            _frozen[axis] &= _axes[axis].Repeats > 0;
            if (_axes[axis].Repeats == 1)
            {
                for (var index = 0; index < ComponentId.MaxUnits; index++)
                {
                    _peerLevelAtStandstill[axis, index] = double.NaN;
                }

                foreach (var peer in group.Members)
                {
                    _peerLevelAtStandstill[axis, peer.Id.Index] = peer.Level[axis];
                }
            }
        }
    }

    public Finding Examine(double nowS, StateVector last)
    {
        var (finding, stillAxes) = (Finding.Clear, 0);
        foreach (var activity in _axes)
        {
            stillAxes += activity.Repeats >= LeastRepeats ? 1 : 0;
        }

        for (var axis = 0; axis < _axes.Length && stillAxes > 0; axis++)
        {
            _frozen[axis] = _frozen[axis] || ShouldHaveMoved(axis, last, allStill: stillAxes == _axes.Length);
            if (_frozen[axis])
            {
                var symptom = stillAxes == _axes.Length ? Symptom.Frozen : Symptom.FrozenAxis;
                finding = Finding.Fault(symptom, _axes[axis].ChangedAtS) with { Axis = axis };
            }
        }

        return finding;
    }

    private bool ShouldHaveMoved(int axis, StateVector last, bool allStill)
    {
        var own = _axes[axis];
        var stillForS = unit.Timing.LastS - own.ChangedAtS;
        var caution = flight.IsAirborne ? 1 : OnGroundFactor;
        if (own.Repeats < LeastRepeats || stillForS < options.FrozenS * caution)
        {
            return false;
        }

        var (peers, changing, moved) = (0, 0, 0);
        var noisy = NoisyQuanta * caution * own.Quantum;
        var leastMove = Math.Max(_profile.LeastMove, double.IsFinite(own.Quantum) ? MovedQuanta * own.Quantum : 0);
        foreach (var peer in group.Members)
        {
            if (peer != unit && !last[peer].IsLost)
            {
                peers++;
                var theirs = axesOf[peer.Id][axis];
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
        return wasNoisy && !MayRest(axis, peers, changing, last) && (flight.IsAirborne || changing > 0)
            && (allStill ? SurpriseOfAllAxes(own) : own.Surprise) >= Math.Log(MeanTimeBetweenFlukesS / unit.Timing.PeriodS);
    }

    private bool MayRest(int axis, int peers, int changing, StateVector last) =>
        _axes[axis].Swing < _profile.QuietSwing
        || (flight.IsAirborne && peers > 0 && AllAreStill(axis, last)
            && (changing == 0 || _axes[axis].Quantum >= _profile.CoarseQuantum));

    private bool AllAreStill(int axis, StateVector last)
    {
        foreach (var member in group.Members)
        {
            if (!last[member].IsLost && Math.Abs(member.Value[axis]) >= _profile.StillReading)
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
        foreach (var axis in _axes)
        {
            total += axis.Surprise;
            leastShare = Math.Min(leastShare, axis.RepeatShare);
            repeats = Math.Min(repeats, axis.Repeats);
        }

        return Math.Max(own.Surprise, Math.Min(total, -repeats * Math.Log(leastShare)));
    }
}
