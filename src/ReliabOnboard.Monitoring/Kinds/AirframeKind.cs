namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>
/// Vibration by the autopilot's own measure, the level that its makers call too high, and a running count of clipped readings.
/// </summary>
internal static class AirframeKind
{
    public static KindDescription Description { get; } = new(Shape.Figures, "m/s²", "vibration", "limit", "clips")
    {
        IsNumbered = false,
        ServesProbation = false,
    };
}
