namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>
/// What a motor is told, from 0 at idle to 1 at the autopilot's limit, and what its ESC reports. Forward motors follow the lift
/// motors.
/// </summary>
internal static class MotorKind
{
    public static KindDescription Description { get; } = new(Shape.Figures, "", "command", "rpm")
    {
        MostUnits = ComponentId.MaxMotors,
        FeelsStress = false,
    };
}
