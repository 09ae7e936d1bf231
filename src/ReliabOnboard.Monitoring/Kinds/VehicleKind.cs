namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The aircraft as a whole: it reports flight state and has no health of its own.</summary>
internal static class VehicleKind
{
    public static KindDescription Description { get; } = new(Shape.Flag, "", "armed", "airborne")
    {
        IsNumbered = false,
        MainChannels = 0,
        HasHealth = false,
    };
}
