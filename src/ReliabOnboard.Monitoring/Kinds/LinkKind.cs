namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The pilot's command link.</summary>
internal static class LinkKind
{
    public static KindDescription Description { get; } = new(Shape.Flag, "", "up")
    {
        Noun = ("radio control", "radio control links"),
        Checks = Check.Up,
        IsRelayed = true,
        // It is not a sensor that could feed bad data: when it is back, it is back.
        ServesProbation = false,
        IsAlwaysThere = true,
        FeelsStress = false,
    };
}
