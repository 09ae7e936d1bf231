using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>A voltage that falls in flight by more than the rise in load explains. It needs no cell count or chemistry.</summary>
internal sealed class BatteryCheck(Unit unit, UnitGroup group, FlightState flight) : ISampleCheck
{
    private const double DropoutShare = 0.5;
    private const double DropoutS = 0.5;

    // One dead cell of a 6S pack is a sixth of its voltage.
    private const double SagAtSteadyLoad = 0.13;

    // From idle to full throttle a tired pack falls by about this much more.
    private const double SagUnderLoad = 0.15;

    // Longer than a punch of the throttle.
    private const double SagS = 2;

    private const double LevelMemoryS = 10;

    // No pack gains so much in flight. One wild reading must not raise the level until true ones look like a sag.
    private const double GreatestRise = 1.5;

    private double _levelV = double.NaN;
    private double _levelA = double.NaN;
    private Sample _latest;
    private Persistence _sag;
    private Persistence _dropout;

    public bool IsGathering => _sag.Holds || _dropout.Holds;

    public void Note(in Sample sample, StateVector last)
    {
        if (!double.IsFinite(sample.VoltageV))
        {
            return;
        }

        var loadRise = (sample.CurrentA - _levelA) / _levelA;
        var loadIsKnown = _levelA > BatteryKind.LeastFlyingA && !double.IsNaN(loadRise)
            && flight.FlownS(sample.TimeS) > LevelMemoryS;
        var allowedSag = SagAtSteadyLoad + SagUnderLoad * (loadIsKnown ? Math.Clamp(loadRise, 0, 1) : 1);
        _sag.Note(sample.TimeS, flight.IsAirborne && sample.VoltageV < _levelV * (1 - allowedSag));
        _dropout.Note(sample.TimeS, flight.IsAirborne && sample.VoltageV < _levelV * DropoutShare);
        if (!_sag.Holds)
        {
            var weight = Math.Min(1, (sample.TimeS - _latest.TimeS) / LevelMemoryS);
            var credibleV = flight.IsAirborne ? double.MinNumber(sample.VoltageV, GreatestRise * _levelV) : sample.VoltageV;
            _levelV = Follow(_levelV, credibleV, weight);
            _levelA = Follow(_levelA, sample.CurrentA, weight);
        }

        _latest = sample;
    }

    public Finding Examine(double nowS, StateVector last) =>
        _dropout.HasHeld(_latest.TimeS, DropoutS) && IsOnlyItsMonitor(last) ? Finding.Blind(Symptom.NoData, _dropout.SinceS)
        : _dropout.HasHeld(_latest.TimeS, DropoutS) ? Finding.Fault(Symptom.BatteryDropout, _dropout.SinceS, _latest.VoltageV)
        : _sag.HasHeld(_latest.TimeS, SagS) ? Finding.Fault(Symptom.BatterySag, _sag.SinceS, _latest.VoltageV)
        : Finding.Clear;

    // Nothing flies, or tells us so, on no voltage at all. Unless another pack carries the aircraft, this one still does.
    private bool IsOnlyItsMonitor(StateVector last)
    {
        var isCarried = last[unit].IsWitness;
        foreach (var other in group.Members)
        {
            isCarried |= other != unit && last[other] is { IsUsable: true, IsWitness: false }
                && !unit.Kind.ReadsAsAbsent(other.Value);
        }

        return !isCarried && unit.Kind.ReadsAsAbsent(unit.Value);
    }

    private static double Follow(double level, double value, double weight) =>
        double.IsNaN(level) ? value : level + weight * (value - level);
}
