using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>The watches of one flight. The next may have another pack, payload or propeller, and starts afresh.</summary>
internal sealed class Sortie(Aircraft aircraft, FlightFacts facts, Motion motion)
{
    // A sudden but steady loss looks like a fade until its estimate has settled.
    private const double RunningOutS = 4;

    // What fades tends to fade ever faster.
    private const double FadeAllowance = 1.5;

    // An ESC gives its motor about this share of the pack's voltage at idle.
    private const double IdleDuty = 0.15;

    // Where no motor tells: most aircraft hover at about this share of their voltage.
    private const double UsualDuty = 0.7;

    private readonly UpsetWatch _upset = new(facts, motion);
    private readonly HeadroomWatch _headroom = new(facts, motion);
    private readonly EngineWatch _engines = new(facts, motion);
    private readonly VibrationWatch _vibration = new(facts);
    private readonly WayHome _way = new(facts, motion);
    private readonly PackWatch?[] _packs = new PackWatch?[ComponentId.MaxUnits];
    private (LiftWatch Watch, Reserves Reserves)? _rotors;
    private Persistence _runningOut;
    private string? _shortage;
    private double _energyLastsS = double.PositiveInfinity;

    public Diagnosis OfAirframe => _vibration.Diagnosis;

    public Diagnosis OfControl => _upset.Diagnosis.State != HealthState.Healthy ? _upset.Diagnosis
        : facts.Latest(ComponentKind.Motor) is null ? new Diagnosis(HealthState.Healthy, Trouble.NoMotors)
        : _headroom.Diagnosis;

    public Diagnosis OfMotor(int motor) => motor >= facts.Rotors ? _engines.Diagnosis
        : _rotors?.Watch.Rotors[motor].Diagnosis ?? new Diagnosis(HealthState.Healthy, Trouble.NoGeometry);

    // On the ground there is no way home, and the pack may have been changed.
    public Diagnosis OfPack(int index) =>
        aircraft.Flight.IsAirborne && _packs[index] is { } pack ? pack.Diagnosis : Diagnosis.Healthy;

    public Prospects Step(double nowS, double stepS, StateVector last)
    {
        if (_rotors?.Watch.Geometry != facts.Geometry)
        {
            _rotors = facts.Geometry is { } geometry && new LiftWatch(facts, motion, geometry) is var lift
                ? (lift, new Reserves(facts, motion, lift))
                : null;
        }

        _upset.Step(nowS, stepS, aircraft.Flight.IsAirborne);
        _rotors?.Watch.Step(nowS, stepS, _upset.HasDeparted);
        _rotors?.Reserves.Step(stepS);
        _headroom.Step(nowS, stepS, _upset.ErrorDeg, last);
        _engines.Step(nowS);
        _vibration.Step(nowS, stepS, motion.IsAloft);
        _way.Step(nowS, last);

        // A gauge may be wrong, so an empty one is no reason to land where the aircraft is. A fading voltage is.
        var liftLastsS = Math.Min(WatchPacks(nowS, stepS, last), _rotors?.Reserves.LastsS() ?? double.PositiveInfinity);

        // An aircraft that has given up yaw for a lost motor spins and wobbles, and still gets home.
        var isSpent = _headroom.IsSpent && _rotors?.Watch.HasFailure != true;
        var needsLift = facts.Rotors > 0 || !facts.HasWing;
        _runningOut.Note(nowS, (needsLift && liftLastsS < FadeAllowance * _way.HomeS) || isSpent);
        _shortage = facts.Rotors > 0 && _engines.Diagnosis.State == HealthState.Failed ? "no forward motor to fly home on"
            : !_runningOut.HasHeld(nowS, RunningOutS) ? null
            : isSpent ? "the motors have no margin left"
            : "lift will not last until home";
        return new Prospects
        {
            Geometry = facts.Geometry,
            Rotors = facts.Rotors,
            Engines = facts.Engines,
            Load = _rotors?.Reserves.Load ?? double.NaN,
            ChanceOfNoHeadroom = _headroom.ChanceOfRunningOut,
        };
    }

    public AircraftReserves Report() => new(_way.HomeS)
    {
        Motors = _rotors is ({ HasEstimates: true } lift, _) ? [.. lift.Rotors.Select(rotor => Estimate(rotor, lift))] : null,
        IsAloft = motion.IsAloft,
        Shortage = _shortage,
        Margins = _rotors?.Reserves.Margins(),
        LastsS = Math.Min(_energyLastsS, _rotors?.Reserves.LastsS() ?? _energyLastsS) is var s && double.IsFinite(s) ? s : null,
    };

    // What one motor in doubt accounts for says nothing of the others.
    private static MotorEstimate Estimate(RotorWatch rotor, LiftWatch lift) => new(
        lift.HasDoubt ? rotor.Effectiveness : Math.Clamp(1 - rotor.Steady.Loss, 0, 1), Math.Min(1, rotor.Steady.Sigma));

    /// <returns>How long the voltage will lift the aircraft. Any one pack can carry it, so the best counts.</returns>
    private double WatchPacks(double nowS, double stepS, StateVector last)
    {
        var now = facts.Rotors + facts.Engines == 0 ? double.NaN : Duty(MeanCommand());
        var needed = double.IsNaN(_headroom.NeededCommand) ? UsualDuty : Duty(_headroom.NeededCommand);
        var (liftS, energyS) = (double.NaN, double.NaN);
        foreach (var battery in aircraft[ComponentKind.Battery].Members)
        {
            if (motion.IsAloft && last[battery] is { IsUsable: true, IsWitness: false }
                && nowS - battery.Latest.TimeS < FlightFacts.FreshS)
            {
                var pack = _packs[battery.Id.Index] ??= new PackWatch();
                pack.Step(nowS, stepS, battery.Latest, (now, needed), _way.HomeS);
                liftS = double.MaxNumber(liftS, pack.LiftLastsS);
                energyS = double.MaxNumber(energyS, Math.Min(pack.LiftLastsS, pack.ChargeLastsS));
            }
        }

        _energyLastsS = double.MinNumber(energyS, double.PositiveInfinity);
        return double.MinNumber(liftS, double.PositiveInfinity);
    }

    private static double Duty(double command) => double.Lerp(IdleDuty, 1, command);

    private double MeanCommand()
    {
        var sum = 0.0;
        for (var motor = 0; motor < facts.Rotors + facts.Engines; motor++)
        {
            sum += facts.Command(motor);
        }

        return sum / (facts.Rotors + facts.Engines);
    }
}
