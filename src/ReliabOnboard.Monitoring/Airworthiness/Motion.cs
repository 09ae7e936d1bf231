using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>How the aircraft is moving, and whether its rotors alone carry it.</summary>
internal sealed class Motion(Aircraft aircraft, FlightFacts facts)
{
    // On the ground the controller winds up against the legs, which looks just like a weak motor.
    private const double ClearOfGroundM = 1;
    private const double ClearOfGroundS = 3;

    // A height that moves faster than any aircraft cannot say whether this one has left the ground.
    private const double WildClimbMps = 60;
    private const double WildHeightLastsS = 10;

    // Below this share of its usual thrust an aircraft is falling or standing, and tells little of its motors.
    private const double LeastShareOfHover = 0.55;
    private const double LeastThrust = 0.04;
    private const double SpoolUpS = 1;

    // A wing gives next to nothing below this share of its cruising speed, or with its engine below this.
    private const double WingIdleShare = 0.4;

    // The accelerometer feels this much more than the rotors give only when the ground, or the air in a fall, carries it.
    private const double SupportedRatio = 1.5;
    private const double UpsideDownG = -0.5;

    // Within a person's reach, motors that neither draw current nor pull the pack down are being tried without propellers.
    private const double ReachM = 3;
    private const double MostUnloadedA = 1.5;
    private const double LeastSag = 0.02;

    private Mean _rates;
    private Mean _force;
    private Smooth _height = new(0.4);
    private Lag _usualThrust = new(10);
    private Smooth _felt = new(TorqueBalance.QuickS);
    private Smooth _given = new(TorqueBalance.QuickS);
    private Lag _packV = new(1);
    private Lag _packA = new(1);
    private Persistence _carried;
    private double _restingV = double.NaN;
    private double _groundM = double.NaN;
    private double _wildHeightS = double.NegativeInfinity;
    private bool _hasLiftedOff;

    /// <summary>The mean of the usable gyros since the last step.</summary>
    public Vec3 RatesRadPerS => _rates.Value;

    public Vec3 ForceMps2 => _force.Value;

    public bool HasImu { get; private set; }

    /// <summary>NaN where it is not known, like the speeds.</summary>
    public double HeightM { get; private set; } = double.NaN;

    public double ClimbMps => _height.PerS;

    public double AirspeedMps { get; private set; }

    public Vec3 VelocityMps { get; private set; }

    public double TiltRad { get; private set; }

    /// <summary>The mean over the lift motors of what their commands ask for.</summary>
    public double Thrust { get; private set; }

    public double UsualThrust => _usualThrust.Value;

    public bool IsAloft { get; private set; }

    public bool IsOnRotors { get; private set; }

    /// <summary>Something other than its rotors holds it up.</summary>
    public bool IsSupported { get; private set; }

    public void NoteImu(in Sample sample) => (sample.Source.Kind == ComponentKind.Gyro ? ref _rates : ref _force).Add(sample);

    public void Step(double nowS, double stepS, StateVector last)
    {
        HasImu = _rates.Close(nowS) & _force.Close(nowS);
        HeightM = facts.IsFresh(nowS, ComponentKind.Position) ? facts.Read(ComponentKind.Position, 2) : double.NaN;
        _height.Add(HeightM, stepS);
        AirspeedMps = Usable(ComponentKind.Airspeed, last)?.Level.X ?? double.NaN;

        // A fix from MAVLink or NMEA has no vertical speed.
        var velocity = Usable(ComponentKind.Gnss, last)?.Latest.GnssReading.VelocityNedMps ?? Vec3.Zero * double.NaN;
        VelocityMps = double.IsNaN(velocity.Z) ? velocity with { Z = -ClimbMps } : velocity;
        TiltRad = Math.Acos(facts.Down(ComponentKind.Attitude).Z);

        var isAirborne = aircraft.Flight.IsAirborne;
        _groundM = isAirborne ? _groundM : HeightM;

        // A monitor that starts in flight has not seen the ground, and goes by the height above home.
        var aboveGroundM = Math.Abs(HeightM - _groundM);
        var isSurelyUp = double.IsNaN(aboveGroundM) || HeightM > 10 * ClearOfGroundM;
        _hasLiftedOff = isAirborne
            && (_hasLiftedOff || aboveGroundM > ClearOfGroundM || (isSurelyUp && aircraft.Flight.FlownS(nowS) > ClearOfGroundS));
        var isDown = !(aboveGroundM >= ClearOfGroundM / 2) && Math.Abs(HeightM) < 2 * ClearOfGroundM;
        _wildHeightS = Math.Abs(ClimbMps) > WildClimbMps ? nowS : _wildHeightS;
        IsAloft = !IsOnBench(stepS, last) && _hasLiftedOff && !isDown && nowS - _wildHeightS > WildHeightLastsS;
        WeighThrust(nowS, stepS);
    }

    public void StartFlight() => _usualThrust.Reset();

    public Unit? Usable(ComponentKind kind, StateVector last)
    {
        foreach (var unit in aircraft[kind].Members)
        {
            if (last[unit].IsUsable)
            {
                return unit;
            }
        }

        return null;
    }

    private bool IsOnBench(double stepS, StateVector last)
    {
        if (Usable(ComponentKind.Battery, last)?.Latest is not { } pack)
        {
            return false;
        }

        var (voltageV, currentA) = (_packV.Add(pack.VoltageV, stepS), _packA.Add(pack.CurrentA, stepS));
        _restingV = aircraft.Flight.IsAirborne ? _restingV : voltageV;
        return HeightM < ReachM && _packA.AgeS > 0 && currentA < MostUnloadedA && voltageV > (1 - LeastSag) * _restingV;
    }

    private void WeighThrust(double nowS, double stepS)
    {
        Thrust = 0;
        for (var rotor = 0; rotor < facts.Rotors; rotor++)
        {
            Thrust += facts.Thrust(rotor) / facts.Rotors;
        }

        var speedMps = double.MaxNumber(AirspeedMps, double.Hypot(VelocityMps.X, VelocityMps.Y));
        var wingHelps = facts.HasWing
            && (speedMps > WingIdleShare * facts.Homing.SpeedMps || facts.Command(facts.Rotors) > WingIdleShare);
        var turning = IsAloft && !wingHelps && Thrust > LeastThrust && facts.IsFresh(nowS, ComponentKind.Motor);
        _usualThrust.Add(Thrust, turning ? stepS : 0);
        var (felt, given) = (_felt.Add(-ForceMps2.Z / Atmosphere.GravityMps2, stepS), _given.Add(Thrust, stepS) / UsualThrust);
        IsSupported = wingHelps || felt > SupportedRatio * given || felt < UpsideDownG;
        _carried.Note(nowS, turning && !IsSupported && given > LeastShareOfHover);
        IsOnRotors = _carried.HasHeld(nowS, SpoolUpS);
    }

    private struct Mean
    {
        private Vec3 _sum;
        private int _count;
        private double? _lastS;

        public Vec3 Value { get; private set; }

        public void Add(in Sample sample) => (_sum, _count, _lastS) = (_sum + sample.Vector, _count + 1, sample.TimeS);

        /// <returns>Whether the value is fresh.</returns>
        public bool Close(double nowS)
        {
            (Value, _sum, _count) = (_count > 0 ? _sum / _count : Value, Vec3.Zero, 0);
            return nowS - _lastS < FlightFacts.FreshS;
        }
    }
}
