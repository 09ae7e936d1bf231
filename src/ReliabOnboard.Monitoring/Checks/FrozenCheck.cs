using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// A reading that stands still is frozen only if it should have moved: because the noise goes on that never let it rest before,
/// or because its peers have left it behind. Where rate and resolution cannot show either, the check stays quiet, and of a
/// slow unit it says so.
/// </summary>
internal sealed class FrozenCheck(Unit unit, Aircraft aircraft, PerComponent<AxisActivity[]> axesOf, CheckOptions options)
    : ISampleCheck
{
    // A working axis stands still by luck less often than this, whatever its sample rate: about once in 5,000 hours.
    private const double MeanTimeBetweenFlukesS = 2e7;

    // Losing the last unit but one brings a manoeuvre, so luck must be this much rarer.
    private const double FewPeersFactor = 100;

    // One in a hundred, where a peer's motion or the autopilot's word is the main evidence.
    private const double SomeSurprise = 4.6;

    private const int LeastRepeats = 3;

    // On the ground magnetometers repeat a value for 2 s. In the air a driver that stalls for a second must not end the flight.
    private const double OnGroundFactor = 3;
    private const double AloneFactor = 1.5;

    private readonly AxisActivity[] _axes = axesOf[unit.Id];
    private readonly Standstill[] _standstills =
        [.. axesOf[unit.Id].Select((_, axis) => new Standstill(unit, axis, aircraft, axesOf))];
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
        }

        for (var axis = 0; axis < _axes.Length; axis++)
        {
            if (_axes[axis].Repeats > 0)
            {
                _standstills[axis].Note(last);
            }
        }
    }

    public Finding Examine(double nowS, StateVector last)
    {
        var finding = unit.Timing.IsSlow
            ? new Finding(Verdict.Clear, Symptom.TooSlow, nowS, 1 / unit.Timing.PeriodS)
            : Finding.Clear;
        var stillAxes = 0;
        foreach (var activity in _axes)
        {
            stillAxes += activity.Repeats >= LeastRepeats ? 1 : 0;
        }

        for (var axis = 0; axis < _axes.Length && stillAxes > 0; axis++)
        {
            _frozen[axis] = _frozen[axis] || ShouldHaveMoved(axis, allStill: stillAxes == _axes.Length);
            if (_frozen[axis])
            {
                var symptom = stillAxes == _axes.Length ? Symptom.Frozen : Symptom.FrozenAxis;
                finding = Finding.Fault(symptom, _axes[axis].ChangedAtS) with { Axis = axis };
            }
        }

        return finding;
    }

    private bool ShouldHaveMoved(int axis, bool allStill)
    {
        var (own, standstill) = (_axes[axis], _standstills[axis]);
        var caution = !aircraft.Flight.IsAirborne ? OnGroundFactor : standstill.Peers == 0 ? AloneFactor : 1;
        if (own.Repeats < LeastRepeats * caution || unit.Timing.LastS - own.ChangedAtS < options.FrozenS * caution)
        {
            return false;
        }

        // A unit may be a sample or two behind the others. One moving peer may itself be the faulty one.
        var isLeftBehind = standstill.SamplesLeftBehind >= LeastRepeats;
        var flukesS = MeanTimeBetweenFlukesS * (standstill.Peers < 2 ? FewPeersFactor : 1);
        var needed = isLeftBehind && standstill.Peers >= 2 ? 0
            : isLeftBehind || (allStill && unit.Latest.IsFlagged()) ? SomeSurprise
            : Math.Log(flukesS / unit.Timing.PeriodS);
        return (allStill ? Math.Max(standstill.Surprise, SurpriseOfAllAxes()) : standstill.Surprise) >= needed;
    }

    // Axes that repeat because the whole sample is resent are not independent, so the shared part counts once.
    private double SurpriseOfAllAxes()
    {
        var (total, leastShare, repeats) = (0.0, 1.0, int.MaxValue);
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            total += _standstills[axis].Surprise;
            leastShare = Math.Min(leastShare, _axes[axis].RepeatShare);
            repeats = Math.Min(repeats, _axes[axis].Repeats);
        }

        return Math.Min(total, -repeats * Math.Log(leastShare));
    }
}
