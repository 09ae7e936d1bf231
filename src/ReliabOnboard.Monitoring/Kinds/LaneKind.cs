namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>A computing lane. Only one outside the monitor sends samples, which hold its attitude.</summary>
internal static class LaneKind
{
    public static KindDescription Description { get; } = new(Shape.Vector, "rad", "roll", "pitch", "yaw")
    {
        Noun = ("monitor's computing lane", "monitor's computing lanes"),
        MainChannels = 1,
        IsPartOfMonitor = true,
    };
}
