using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Flight;

/// <summary>
/// A rigid body under closed-loop control, in wind. It models how an aircraft moves and not why: what matters is that attitude,
/// velocity and position are exactly the integrals of what its IMU would feel.
/// </summary>
internal sealed class Aircraft
{
    public const double LiftOffMps = 14;

    private const double G = Atmosphere.GravityMps2;
    private const double AttitudeGainPerS = 5;
    private const double RateLagS = 0.07;
    private const double ThrustLagS = 0.15;
    private const double RotorDragPerS = 0.2;
    private const double RunwayAccelMps2 = 3;
    private const double UndercarriageS = 0.15;
    private const double CrashMps = 4;

    private static readonly Vec3 Gravity = new(0, 0, G);

    private readonly Airframe _airframe;
    private readonly double _stepS;
    private readonly Vec3 _meanWindMps;
    private readonly Wander _gustMps;
    private readonly Wander _buffetRadPerS;
    private Vec3 _windMps;
    private Vec3 _accelerationMps2;
    private double _liftMps2 = G;
    private long _steps;

    public Aircraft(Airframe airframe, Dice dice, double stepS)
    {
        (_airframe, _stepS) = (airframe, stepS);
        var (windMps, fromRad) = (dice.Between(0, 8), dice.Between(-Math.PI, Math.PI));
        _windMps = _meanWindMps = Along(fromRad) * -windMps;
        _gustMps = new Wander(dice, 0.3 + 0.2 * windMps, memoryS: 4, stepS);
        _buffetRadPerS = new Wander(dice, 0.04 + 0.015 * windMps, memoryS: 0.3, stepS);

        // It stands facing the wind, as a fixed wing must to take off.
        State = new FlightState { Attitude = Rotation.FromEuler(0, 0, fromRad), SpecificForceMps2 = -Gravity };
    }

    public FlightState State { get; private set; }

    /// <summary>Null for an aircraft whose motors are not simulated.</summary>
    public Powerplant? Motors { get; set; }

    public void Step(Demand demand)
    {
        var (now, dt) = (State, _stepS);

        // Smoothed, so that gusts have a finite slope.
        var gust = _gustMps.Next();
        _windMps += (_meanWindMps + gust with { Z = gust.Z / 3 } - _windMps) * dt;
        var air = now.VelocityMps - _windMps;
        var airborne = now.Airborne
            ? now.HeightM > 0 || (demand.ClimbMps > 0 && now.VelocityMps.Z < CrashMps)
            : demand.ClimbMps > 0 && (_airframe == Airframe.Multicopter || air.Length > LiftOffMps);

        // A wing that lacks power keeps its speed, and pays in height.
        var mostPullMps2 = airborne && _airframe == Airframe.FixedWing
            ? Motors?.Pull(now.TimeS, now.SpecificForceMps2.X) ?? double.PositiveInfinity
            : double.PositiveInfinity;
        demand = demand with { ClimbMps = double.MinNumber(demand.ClimbMps, mostPullMps2 * air.Length / G) };

        var (target, wanted) = !airborne ? OnGround(now, demand)
            : _airframe == Airframe.FixedWing ? Wing(now, demand, air)
            : Rotors(now, demand, air);
        var command = (now.Attitude.Inverse * target).ToVector() * AttitudeGainPerS;
        var (rollLimit, yawLimit) = (1 + 3 * demand.Agility, 0.9 + 1.5 * demand.Agility);
        command = Limited(command with { Z = 0 }, rollLimit) with { Z = Math.Clamp(command.Z, -yawLimit, yawLimit) };
        var missing = Drive(now, airborne, (command - now.RateRadPerS) / RateLagS);
        var rate = now.RateRadPerS - missing.TurnRadPerS2 * dt
            + (command + (airborne ? _buffetRadPerS.Next() : Vec3.Zero) - now.RateRadPerS) * (dt / RateLagS);
        var attitude = (now.Attitude * Rotation.About((rate + now.RateRadPerS) * (dt / 2))).Normalized();

        var force = attitude.Inverse.Rotate(wanted - Gravity);
        if (airborne)
        {
            // Lift acts along the body's own vertical, so the aircraft must tilt before it can turn.
            _liftMps2 += (Math.Clamp(-force.Z, 0.3 * G, 2.5 * G) - _liftMps2) * (dt / ThrustLagS);
            var drag = attitude.Inverse.Rotate(air) * -RotorDragPerS;
            force = new Vec3(_airframe == Airframe.FixedWing ? force.X : drag.X, drag.Y, missing.LiftG * G - _liftMps2);
        }

        var acceleration = attitude.Rotate(force) + Gravity;
        var velocity = now.VelocityMps + (acceleration + _accelerationMps2) * (dt / 2);
        _accelerationMps2 = acceleration;
        State = new FlightState(
            ++_steps * dt, attitude, rate, force, velocity, now.PositionM + (velocity + now.VelocityMps) * (dt / 2), air.Length,
            now.Throttle + (Throttle(demand, airborne, force) - now.Throttle) * (dt / ThrustLagS), demand.Armed, airborne)
        {
            Target = target,
        };
    }

    private (double LiftG, Vec3 TurnRadPerS2) Drive(in FlightState now, bool airborne, Vec3 turnRadPerS2)
    {
        if (!airborne)
        {
            Motors?.Idle(now.Throttle / 2);
        }

        return airborne && Motors is { Rotors.Length: > 0 } ? Motors.Mix(now.TimeS, _liftMps2 / G, turnRadPerS2) : default;
    }

    private static Vec3 Along(double bearingRad)
    {
        var (sin, cos) = Math.SinCos(bearingRad);
        return new Vec3(cos, sin, 0);
    }

    private static Vec3 Limited(Vec3 value, double limit) =>
        value.LengthSquared > limit * limit ? value * (limit / value.Length) : value;

    private static double VerticalAccel(in FlightState now, in Demand demand) =>
        Math.Clamp(2 * (-demand.ClimbMps - now.VelocityMps.Z), -2 - 4 * demand.Agility, 2 + 3 * demand.Agility);

    private static (Rotation, Vec3) OnGround(in FlightState now, in Demand demand)
    {
        var yaw = now.Attitude.YawRad;
        var rolling = Limited((Along(yaw) * demand.SpeedMps - now.VelocityMps with { Z = 0 }) * 3, RunwayAccelMps2);
        return (Rotation.FromEuler(0, 0, yaw), rolling with { Z = -now.VelocityMps.Z / UndercarriageS });
    }

    private static (Rotation, Vec3) Rotors(in FlightState now, in Demand demand, Vec3 air)
    {
        var error = Along(demand.CourseRad) * demand.SpeedMps - now.VelocityMps with { Z = 0 };
        var level = Limited(error * (1 + demand.Agility), 2 + 6 * demand.Agility) + air with { Z = 0 } * RotorDragPerS;
        var wanted = level with { Z = VerticalAccel(now, demand) };

        // Heading changes are asked for a little at a time, so that they do not disturb the tilt.
        var yaw = now.Attitude.YawRad;
        yaw += Math.Clamp(Rotation.Wrap(demand.HeadingRad - yaw) / 2, -0.4, 0.4);
        var forward = Along(yaw);
        var (ahead, right, up) = (level.Dot(forward), forward.Cross(level).Z, G - wanted.Z);
        return (Rotation.FromEuler(Math.Atan2(right, Math.Sqrt(ahead * ahead + up * up)), Math.Atan2(-ahead, up), yaw), wanted);
    }

    private static (Rotation, Vec3) Wing(in FlightState now, in Demand demand, Vec3 air)
    {
        const double AngleOfAttackRad = 0.05;
        var (speed, heading) = (air.Length, Math.Atan2(air.Y, air.X));
        var turnLimit = G * (0.5 + 0.9 * demand.Agility);
        var sideways =
            Math.Clamp(Rotation.Wrap(demand.CourseRad - heading) * speed * (0.5 + demand.Agility), -turnLimit, turnLimit);
        var forward = Along(heading);
        var wanted = forward * Math.Clamp((demand.SpeedMps - speed) / 2, -2, 3) + new Vec3(-forward.Y, forward.X, 0) * sideways;
        var target = Rotation.FromEuler(
            Math.Atan(sideways / G), Math.Asin(-air.Z / speed) + AngleOfAttackRad, heading + sideways / speed / AttitudeGainPerS);
        return (target, wanted with { Z = VerticalAccel(now, demand) });
    }

    private double Throttle(in Demand demand, bool airborne, Vec3 force) =>
        !demand.Armed ? 0
        : !airborne ? (demand.ClimbMps > 0 ? 0.9 : 0.1)
        : Math.Clamp(_airframe == Airframe.FixedWing ? 0.4 + force.X / 6 : 0.5 * _liftMps2 / G + demand.ClimbMps / 40, 0.1, 1);
}
