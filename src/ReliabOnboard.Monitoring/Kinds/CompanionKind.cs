namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The computer that the monitor runs on. It reports once a second.</summary>
internal static class CompanionKind
{
    public static KindDescription Description { get; } =
        new(Shape.Scalar, "s", "late", "undervoltage", "throttled", "temp", "free_mb")
        {
            Noun = ("companion computer", "companion computers"),
            IsNumbered = false,
            IsPartOfMonitor = true,
            OnlyWarns = true,
        };
}
