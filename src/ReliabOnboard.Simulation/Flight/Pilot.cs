using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Flight;

/// <summary>Waits, arms, takes off, flies random legs, and lands in time. It obeys hold, return and land.</summary>
internal sealed class Pilot(FlightOptions options, Dice dice)
{
    private const double ArmAtS = 3;
    private const double TakeOffAtS = 5;
    private const double ManoeuvreHeightM = 10;
    private const double LowestLegM = 20;
    private const double HighestLegM = 120;
    private const double DescentMps = 2.5;
    private const double TouchdownMps = 0.7;
    private const double WingCruiseMps = 20;
    private const double ReturnMps = 8;

    // Beside the descent itself: the flare, the roll-out and standing still.
    private const double LandingAllowanceS = 9;
    private const double DisarmAfterS = 1;
    private const double FinishAfterS = 3;

    private readonly bool _wing = options.Airframe == Airframe.FixedWing;
    private Phase _phase;
    private Leg _leg;
    private double _courseRad;
    private double _headingRad;
    private double _lastS;
    private double _movingS;

    private enum Phase { TakeOff, Mission, Hold, Return, Land, Landed }

    public bool Finished { get; private set; }

    public static Homing HomingOf(bool isWing) =>
        new(isWing ? WingCruiseMps : ReturnMps, 0, DescentMps, 2 * TouchdownMps, TouchdownMps);

    public Demand Decide(in FlightState state, FallbackAction order)
    {
        var dt = state.TimeS - _lastS;
        _lastS = state.TimeS;
        _phase = NextPhase(state, order);
        switch (_phase)
        {
            case Phase.TakeOff:
                _courseRad = _headingRad = state.Airborne ? _courseRad : state.Attitude.YawRad;
                return state.TimeS < TakeOffAtS
                    ? new Demand(Armed: state.TimeS >= ArmAtS)
                    : new Demand(true, _wing ? WingCruiseMps : 0, _courseRad, _headingRad, ClimbMps: 3);
            case Phase.Mission:
                return FlyLeg(state, dt);
            case Phase.Hold:
                _courseRad += _wing ? 0.2 * dt : 0;
                return new Demand(true, _wing ? WingCruiseMps : 0, _courseRad, _headingRad);
            case Phase.Return:
                _courseRad = _headingRad = Math.Atan2(-state.PositionM.Y, -state.PositionM.X);
                return new Demand(
                    true, _wing ? WingCruiseMps : Math.Min(ReturnMps, DistanceM(state) / 2), _courseRad, _headingRad);
            case Phase.Land:
                var sinkMps = Math.Clamp(state.HeightM / 2, TouchdownMps, DescentMps);
                return new Demand(true, _wing ? Aircraft.LiftOffMps + 2 : 0, _courseRad, _headingRad, -sinkMps);
            default:
                _movingS = state.VelocityMps.Length > 0.05 ? state.TimeS : _movingS;
                Finished = state.TimeS > _movingS + FinishAfterS;
                return new Demand(Armed: state.TimeS < _movingS + DisarmAfterS);
        }
    }

    private static double DistanceM(in FlightState state) => (state.PositionM with { Z = 0 }).Length;

    private Phase NextPhase(in FlightState state, FallbackAction order)
    {
        if (!state.Airborne)
        {
            return _phase == Phase.TakeOff ? Phase.TakeOff : Phase.Landed;
        }

        var due = state.TimeS + state.HeightM / DescentMps + LandingAllowanceS > options.DurationS;
        var home = _phase == Phase.Return && DistanceM(state) < (_wing ? 50 : 2);
        return due || home || order == FallbackAction.Land || _phase == Phase.Land ? Phase.Land
            : _phase == Phase.TakeOff && state.HeightM < ManoeuvreHeightM ? Phase.TakeOff
            : order == FallbackAction.Return ? Phase.Return
            : order == FallbackAction.Hold ? Phase.Hold
            : Phase.Mission;
    }

    private Demand FlyLeg(in FlightState state, double dt)
    {
        if (state.TimeS >= _leg.UntilS)
        {
            _leg = NextLeg(state);
        }

        _courseRad += _leg.TurnRadPerS * dt;
        _headingRad = _leg.FacesCourse ? _courseRad : _headingRad;
        var climbLimit = 2.5 + 2.5 * _leg.Agility;
        var climbMps = Math.Clamp((_leg.HeightM - state.HeightM) / 2, -climbLimit, climbLimit);
        return new Demand(true, _leg.SpeedMps, _courseRad, _headingRad, climbMps, _leg.Agility);
    }

    private Leg NextLeg(in FlightState state)
    {
        var heightM = Math.Clamp(state.HeightM + (dice.Chance(0.5) ? dice.Between(-30, 40) : 0), LowestLegM, HighestLegM);
        var speedMps = _wing ? dice.Between(17, 26) : dice.Between(3, 14);
        var first = _leg.UntilS == 0;

        // An aggressive stretch is a run of short legs: about one tenth of the flight.
        if (!first && dice.Chance(_leg.Agility == 1 ? 0.8 : 0.15))
        {
            _courseRad += dice.Between(-2.5, 2.5);
            return new Leg(state.TimeS + dice.Between(1, 3), speedMps, heightM, 0, 1, dice.Chance(0.5));
        }

        var hover = !_wing && !first && dice.Chance(0.3);
        _courseRad += dice.Between(-2, 2);
        var turnRadPerS = dice.Chance(0.3) ? dice.Sign() * dice.Between(0.05, 0.25) : 0;
        return new Leg(state.TimeS + dice.Between(8, 25), hover ? 0 : speedMps, heightM, turnRadPerS, dice.Between(0, 0.3),
            dice.Chance(0.7));
    }

    private readonly record struct Leg(
        double UntilS, double SpeedMps, double HeightM, double TurnRadPerS, double Agility, bool FacesCourse);
}
