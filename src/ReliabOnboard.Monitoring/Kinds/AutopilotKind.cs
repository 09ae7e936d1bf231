namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The flight controller, known by its signs of life.</summary>
internal static class AutopilotKind
{
    public static KindDescription Description { get; } = new(Shape.Flag, "", "up")
    {
        IsNumbered = false,
        Checks = Check.Silence | Check.Up,
        IsAlwaysThere = true,
    };
}
