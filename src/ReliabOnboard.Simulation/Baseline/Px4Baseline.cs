using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Simulation.Baseline;

/// <summary>
/// The rules by which PX4 names a failed sensor: time-outs, repeated values, and its estimator selector's accumulated IMU
/// disagreement. Its estimator's innovation gates, which refuse readings without naming a unit, are not modelled.
/// </summary>
internal sealed class Px4Baseline(Action<MonitorEvent> emit)
{
    // PX4 counts equal values across axes, so a frozen triad passes this after 34 samples.
    private const int MostRepeats = 100;

    // Its time-outs suit sensors read at hundreds of hertz. A stream that is slower gets five of its own intervals.
    private const double ShortestTimeoutS = 0.04;
    private const double TimeoutIntervals = 5;
    private const double IntervalSmoothing = 0.1;

    // A pause in the whole stream is the log's and not a sensor's, so it counts for no more than this.
    private const double LongestTickS = 0.05;

    private readonly List<Px4Unit> _units = [];
    private readonly Px4Unit?[] _bySlot = new Px4Unit?[ComponentId.SlotCount];

    // EKF2_SEL_IMU_RAT and _ANG, and EKF2_SEL_IMU_ACC and _VEL, at their defaults.
    private readonly ImuDisagreement _gyros = new(double.DegreesToRadians(7), double.DegreesToRadians(15));
    private readonly ImuDisagreement _accels = new(1, 2);
    private double? _nowS;
    private double _clockS;

    public static bool Covers(ComponentKind kind) =>
        kind is ComponentKind.Gyro or ComponentKind.Accel or ComponentKind.Mag or ComponentKind.Baro;

    public void Accept(in Sample sample)
    {
        if (_nowS is { } nowS && sample.TimeS > nowS)
        {
            Judge(nowS);
            _clockS += Math.Min(sample.TimeS - nowS, LongestTickS);
        }

        _nowS = sample.TimeS;
        var value = sample.Vector;
        if (Covers(sample.Source.Kind) && double.IsFinite(value.X))
        {
            Record(_bySlot[sample.Source.Slot] ?? Add(sample.Source), value);
        }
    }

    private Px4Unit Add(ComponentId id)
    {
        var unit = _bySlot[id.Slot] = new Px4Unit(id);
        _units.Add(unit);
        (id.Kind switch { ComponentKind.Gyro => _gyros, ComponentKind.Accel => _accels, _ => null })?.Units.Add(unit);
        return unit;
    }

    private void Record(Px4Unit unit, Vec3 value)
    {
        for (var channel = 0; channel < SelfReports.FirstChannel(unit.Id.Kind); channel++)
        {
            unit.Repeats = value[channel].Equals(unit.Value[channel]) ? unit.Repeats + 1 : 0;
        }

        if (_clockS - unit.SeenS is { } intervalS)
        {
            unit.IntervalS = unit.IntervalS + (intervalS - unit.IntervalS) * IntervalSmoothing ?? intervalS;
        }

        (unit.Value, unit.SeenS, unit.IsFresh) = (value, _clockS, true);
    }

    private void Judge(double timeS)
    {
        foreach (var unit in _units)
        {
            unit.TimedOut =
                _clockS - unit.SeenS > Math.Max(ShortestTimeoutS, TimeoutIntervals * unit.IntervalS ?? double.PositiveInfinity);
        }

        _gyros.Step(timeS);
        _accels.Step(timeS);
        foreach (var unit in _units)
        {
            var (state, reason) = unit.TimedOut ? (HealthState.Failed, "time-out")
                : unit.Repeats > MostRepeats ? (HealthState.Failed, "repeated value")
                : (unit.Agreement, "accumulated disagreement");
            if (state != unit.Reported)
            {
                unit.Reported = state;
                emit(new HealthEvent(timeS, unit.Id, state, state == HealthState.Healthy ? "" : reason));
            }
        }
    }
}
