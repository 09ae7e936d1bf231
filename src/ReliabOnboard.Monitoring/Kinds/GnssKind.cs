namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>A receiver's solution, as <c>GnssReading</c> names its parts.</summary>
internal static class GnssKind
{
    public static KindDescription Description { get; } = new(
        Shape.Position, "m", "lat", "lon", "alt", "vn", "ve", "vd", "fix", "sats", "hacc", "vacc", "sacc", "hdop", "jamming",
        "spoofing")
    {
        Noun = ("GPS receiver", "GPS receivers"),
        Checks = Check.Silence | Check.Fix,
        Reference = Reference.OwnVelocity,
        Need = Need.Usual,
        CanBeIsolated = true,
        Profile = new()
        {
            // Two single-band receivers wander a few metres apart, and their fixes differ by a tenth of a second in age.
            Tolerance = 5,
            LeastNoise = 0.5,
            SkewS = 0.12,
            LagS = 0.12,
            ShortestFaultS = 1,
            MaxOffset = 6,
            MaxWander = 6,
            WanderPerS = 0.05,
            OffsetMayVanish = true,
            LoudNoise = 4,
            // Multipath beside a building takes a healthy receiver nearly this far.
            LeastTieFault = 7.5,
        },
    };
}
