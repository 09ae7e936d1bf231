using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Flight;

/// <summary>
/// The truth at one instant. Rates and specific force are in body axes; position is north, east and down of home.
/// </summary>
internal readonly record struct FlightState(
    double TimeS,
    Rotation Attitude,
    Vec3 RateRadPerS,
    Vec3 SpecificForceMps2,
    Vec3 VelocityMps,
    Vec3 PositionM,
    double AirspeedMps,
    double Throttle,
    bool Armed,
    bool Airborne)
{
    /// <summary>The attitude that the controller steers for.</summary>
    public Rotation Target { get; init; }

    public double HeightM => -PositionM.Z;
}

/// <summary>
/// What the pilot asks for. A fixed wing flies along its heading; a multicopter may face one way and fly another.
/// </summary>
/// <param name="Agility">From 0, gentle, to 1, as hard as the airframe goes.</param>
internal readonly record struct Demand(
    bool Armed, double SpeedMps = 0, double CourseRad = 0, double HeadingRad = 0, double ClimbMps = 0, double Agility = 0);
