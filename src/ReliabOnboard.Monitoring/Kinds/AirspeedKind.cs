namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>A pitot.</summary>
internal static class AirspeedKind
{
    public static KindDescription Description { get; } = new(Shape.Scalar, "m/s", "speed", "flagged")
    {
        Noun = ("airspeed sensor", "airspeed sensors"),
        Quantity = "airspeed",
        // The speed of sound.
        Range = (-340, 340),
        Checks = Check.Silence | Check.Frozen,
        Reference = Reference.GroundSpeedAndWind,
        Profile = new()
        {
            // Below 5 m/s a pitot reads mostly noise, and its place on the airframe is worth a tenth of the speed.
            Tolerance = 4,
            LeastNoise = 0.4,
            ScaleError = 0.12,
            MaxScale = 0.22,
            LagS = 1,
            ShortestFaultS = 2,
            MaxOffset = 2,
            MaxWander = 2,
            WanderPerS = 0.02,
            LeastMove = 3,
            LoudNoise = 4,
            QuietestNoise = 0.01,
            // Drivers clamp a pressure that is negative, as in a hover, to a speed of zero.
            StillReading = 2,
        },
    };
}
