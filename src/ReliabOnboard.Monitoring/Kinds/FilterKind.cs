namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The output filter, after the lanes' vote.</summary>
internal static class FilterKind
{
    public static KindDescription Description { get; } = new(Shape.Nothing, "")
    {
        Noun = ("monitor's own navigation", "monitor's own navigation"),
        IsNumbered = false,
        IsPartOfMonitor = true,
    };
}
