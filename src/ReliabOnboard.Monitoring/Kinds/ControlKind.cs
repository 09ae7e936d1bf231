namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>Whether the aircraft does as it is told, whatever the cause. It has no samples of its own.</summary>
internal static class ControlKind
{
    public static KindDescription Description { get; } = new(Shape.Figures, "")
    {
        IsNumbered = false,
        ServesProbation = false,
        FeelsStress = false,
    };
}
