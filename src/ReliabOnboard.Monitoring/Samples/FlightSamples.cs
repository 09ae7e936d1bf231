using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>Samples of the aircraft as a whole. The kinds say what each figure means; NaN is "not reported".</summary>
internal static class FlightSamples
{
    public static Sample Motor(double timeS, int index, double command, double rpm = double.NaN) =>
        new(timeS, new(ComponentKind.Motor, index), command, rpm);

    public static Sample Airframe(double timeS, double vibrationMps2, double limitMps2, double clips) =>
        new(timeS, new(ComponentKind.Airframe), vibrationMps2, limitMps2, clips);

    public static Sample Attitude(double timeS, Vec3 rollPitchYawRad) =>
        Sample.OfVector(timeS, new(ComponentKind.Attitude), rollPitchYawRad);

    public static Sample Target(double timeS, Vec3 rollPitchYawRad) =>
        Sample.OfVector(timeS, new(ComponentKind.Target), rollPitchYawRad);

    public static Sample Position(double timeS, double latitudeDeg, double longitudeDeg, double heightM) =>
        new(timeS, new(ComponentKind.Position), latitudeDeg, longitudeDeg, heightM);

    public static Sample Home(double timeS, double latitudeDeg, double longitudeDeg) =>
        new(timeS, new(ComponentKind.Home), latitudeDeg, longitudeDeg);

    public static Sample Wind(double timeS, double northMps, double eastMps) =>
        new(timeS, new(ComponentKind.Wind), northMps, eastMps);

    public static Sample Frame(double timeS, int rotors, int engines, bool hasWing, double expo) =>
        new(timeS, new(ComponentKind.Frame), rotors, engines, hasWing ? 1 : 0, expo);

    public static Sample Rotor(double timeS, int index, double forward, double right, double spin) =>
        new(timeS, new(ComponentKind.Rotor, index), forward, right, spin);

    public static Sample Homing(double timeS, Homing plan) => new(
        timeS, new(ComponentKind.Homing), plan.SpeedMps, plan.HeightM, plan.DescentMps, plan.FinalHeightM, plan.FinalDescentMps);
}

/// <summary>How the autopilot flies home and lands.</summary>
internal readonly record struct Homing(
    double SpeedMps, double HeightM, double DescentMps, double FinalHeightM, double FinalDescentMps)
{
    /// <summary>The slower of ArduCopter's and PX4's defaults.</summary>
    public static Homing Usual => new(5, 15, 1.5, 10, 0.5);
}
