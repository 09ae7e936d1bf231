namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>A pack, as its monitor reports it: volts, amperes and the share of its charge that is left.</summary>
internal static class BatteryKind
{
    /// <summary>A current sensor that reads less in flight is not connected.</summary>
    public const double LeastFlyingA = 1;

    public static KindDescription Description { get; } = new(Shape.Scalar, "V", "voltage", "current", "remaining")
    {
        Noun = ("battery", "batteries"),
        // An unconnected battery monitor reads a few tenths of a volt at most.
        ReadsAsAbsent = value => !(value.X >= 2),
        Checks = Check.Silence | Check.Sag,
        OutlivesItsSensor = true,
        IsAlwaysThere = true,
        FeelsStress = false,
    };
}
