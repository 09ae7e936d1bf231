using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The magnetic field along the body axes.</summary>
internal static class MagKind
{
    public static KindDescription Description { get; } = new(Shape.Vector, "µT", "x", "y", "z", "flagged")
    {
        Noun = ("compass", "compasses"),
        // Up to 1600 µT on all three axes at once. Exactly zero is what a dead chip's registers hold.
        Range = (double.Epsilon, 2772),
        ReadsAsAbsent = value => value == Vec3.Zero,
        Checks = Check.Silence | Check.Frozen,
        Reference = Reference.EarthsField,
        Need = Need.Usual,
        CanBeIsolated = true,
        Profile = new()
        {
            // A unit beside the power wiring sees 30 µT at hover, and calibration errors move by 10 µT with heading.
            Tolerance = 14,
            GroundFactor = 2, // steel in the ground or a vehicle is nearer to one unit than to another
            LeastNoise = 1.5,
            CoveredScale = 0.1,
            MaxScale = 0.25,
            ShortestFaultS = 1.2,
            MaxOffset = 40,
            MaxWander = 15,
            WanderPerS = 0.1,
            OffsetFollowsThrottle = true,
            OffsetError = 0.5,
            LeastMove = 4,
            LoudNoise = 6,
            QuietestNoise = 0.02,
            // Power wiring bends one magnetometer by less than this beyond what was learnt, and that is no failure.
            LeastTieFault = 25,
            // The mean of two that never agreed points nowhere.
            PrefersFirstUnit = true,
        },
    };
}
