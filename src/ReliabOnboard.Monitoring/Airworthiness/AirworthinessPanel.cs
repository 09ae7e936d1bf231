using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// The stage that asks whether the aircraft as a whole can go on flying: motors, control, vibration and energy.
/// </summary>
internal sealed class AirworthinessPanel
{
    // The filters run at the monitor's regular steps, whatever further ones it takes.
    private const double ShortestStepS = 0.04;
    private const double LongestStepS = 0.5;

    // Unless asked for more, PX4 tells its vibration every 10 s or slower.
    private const double BlindS = 5;
    private const double SlowBlindS = 30;

    private readonly Aircraft _aircraft;
    private readonly FlightFacts _facts = new();
    private readonly Motion _motion;
    private readonly List<(ComponentId, Diagnosis)> _diagnoses = new(ComponentId.MaxMotors + ComponentId.MaxUnits + 2);
    private Sortie _sortie;
    private int _flightNumber;
    private double _lastS = double.NaN;
    private bool _hasSamples;
    private bool _hasControl;

    public AirworthinessPanel(Aircraft aircraft)
    {
        (_aircraft, _motion) = (aircraft, new Motion(aircraft, _facts));
        _sortie = new Sortie(aircraft, _facts, _motion);
    }

    public Prospects Prospects { get; private set; } = new();

    public void Accept(in Sample sample)
    {
        _facts.Accept(sample);
        _hasSamples = true;
    }

    /// <summary>For a gyro or an accelerometer that can be believed.</summary>
    public void NoteImu(in Sample sample) => _motion.NoteImu(sample);

    public List<(ComponentId Id, Diagnosis Diagnosis)> Examine(double nowS, StateVector last)
    {
        if (!_hasSamples || nowS - _lastS < ShortestStepS)
        {
            return _diagnoses;
        }

        var stepS = double.MinNumber(nowS - _lastS, LongestStepS);
        _lastS = nowS;
        _facts.Settle();
        if (_flightNumber != _aircraft.Flight.FlightNumber)
        {
            (_flightNumber, _sortie) = (_aircraft.Flight.FlightNumber, new Sortie(_aircraft, _facts, _motion));
            _motion.StartFlight();
        }

        _motion.Step(nowS, stepS, last);
        Prospects = _sortie.Step(nowS, stepS, last);
        Gather(nowS);
        return _diagnoses;
    }

    /// <summary>Null where there is nothing to say.</summary>
    public AircraftReserves? Report() => _aircraft.Flight.IsAirborne && _hasSamples ? _sortie.Report() : null;

    private void Gather(double nowS)
    {
        _diagnoses.Clear();
        for (var motor = 0; motor < _facts.Rotors + _facts.Engines; motor++)
        {
            Add(nowS, new(ComponentKind.Motor, motor), new(ComponentKind.Motor, motor), _sortie.OfMotor(motor));
        }

        Add(nowS, new(ComponentKind.Airframe), new(ComponentKind.Airframe), _sortie.OfAirframe);

        // Motors may be described late, so we say that they are not watched only once the aircraft flies.
        _hasControl |= _facts.Latest(ComponentKind.Motor) is not null ? _facts.Rotors > 0
            : _motion.IsAloft && !_facts.HasWing && _facts.Latest(ComponentKind.Target) is not null;
        if (_hasControl)
        {
            Add(nowS, new(ComponentKind.Control), new(ComponentKind.Attitude), _sortie.OfControl);
        }

        foreach (var battery in _aircraft[ComponentKind.Battery].Members)
        {
            _diagnoses.Add((battery.Id, _sortie.OfPack(battery.Id.Index)));
        }
    }

    // What has never reported is not part of the aircraft. Going blind does not mend what was found.
    private void Add(double nowS, ComponentId id, ComponentId source, Diagnosis diagnosis)
    {
        if (_facts.Latest(source.Kind, source.Index) is not null)
        {
            var isBlind = diagnosis.State == HealthState.Healthy
                && !_facts.IsFresh(
                    nowS, source.Kind, source.Index, withinS: source.Kind == ComponentKind.Airframe ? SlowBlindS : BlindS);
            _diagnoses.Add((id, isBlind ? Diagnosis.Unknown(Trouble.NoData) : diagnosis));
        }
    }
}
