namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The output filter, after the lanes' vote.</summary>
internal static class FilterKind
{
    public static KindDescription Description { get; } = new(Shape.Nothing, "")
    {
        IsNumbered = false,
        IsPartOfMonitor = true,
    };
}
