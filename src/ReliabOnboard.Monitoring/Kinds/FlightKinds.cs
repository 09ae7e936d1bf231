namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>What the autopilot says of the aircraft and its flight. None of it has a health.</summary>
internal static class FlightKinds
{
    public static KindDescription Attitude { get; } = One("rad", "roll", "pitch", "yaw");

    /// <summary>The attitude that the autopilot is steering for. There is none in aerobatic modes.</summary>
    public static KindDescription Target { get; } = One("rad", "roll", "pitch", "yaw");

    /// <summary>The autopilot's estimate, in degrees and in metres above home.</summary>
    public static KindDescription Position { get; } = One("m", "lat", "lon", "height");

    public static KindDescription Home { get; } = One("m", "lat", "lon");

    /// <summary>The way that the air moves.</summary>
    public static KindDescription Wind { get; } = One("m/s", "north", "east");

    /// <summary>
    /// How many lift and forward motors report, whether there is a wing, and the thrust curve: a command c gives a thrust of
    /// (1 − expo)·c + expo·c².
    /// </summary>
    public static KindDescription Frame { get; } = One("", "rotors", "engines", "wing", "expo");

    /// <summary>Where a lift motor sits, in any one unit, and its yaw torque: positive if it turns anticlockwise.</summary>
    public static KindDescription Rotor { get; } = new(Shape.Figures, "", "forward", "right", "spin")
    {
        HasHealth = false,
        MostUnits = ComponentId.MaxMotors,
    };

    /// <summary>
    /// How the autopilot comes home: its speed, least height and descent, and the slower descent of the last metres.
    /// </summary>
    public static KindDescription Homing { get; } = One("m/s", "speed", "height", "descent", "final_height", "final_descent");

    private static KindDescription One(string unit, params string[] channels) =>
        new(Shape.Figures, unit, channels) { IsNumbered = false, HasHealth = false };
}
