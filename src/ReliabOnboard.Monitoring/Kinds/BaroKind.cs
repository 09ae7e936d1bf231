namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>Static pressure, with the chip's temperature in °C.</summary>
internal static class BaroKind
{
    public static KindDescription Description { get; } = new(Shape.Scalar, "Pa", "pressure", "temperature", "flagged")
    {
        Noun = ("barometer", "barometers"),
        // From 20 km up to the deepest mine.
        Range = (5_000, 130_000),
        ReadsAsAbsent = value => value.X == 0,
        Checks = Check.Silence | Check.Frozen,
        Reference = Reference.GnssHeight,
        Need = Need.Essential,
        CanBeIsolated = true,
        Profile = new()
        {
            // With the start offset removed, healthy pairs hold up to 51 Pa. Datasheets allow each chip 250 Pa of offset.
            Tolerance = 55,
            LeastNoise = 4,
            ScaleError = 0.02,
            ScalesWithChange = true,
            MaxScale = 0.08,
            // Foam, a closed case or a static line delays the pressure by seconds.
            LagS = 3.5,
            CoveredLagS = 0.5,
            ShortestFaultS = 1,
            MaxOffset = 500,
            MaxWander = 60,
            WanderPerS = 0.15,
            LeastMove = 12,
            LoudNoise = 20,
            // Under 3 cm of air. So quiet a barometer, filtered or simulated, rests for seconds in level flight.
            QuietestNoise = 0.3,
            // Ten metres. The airflow alone moves the pressure in a hull by nearly as much at 20 m/s.
            LeastTieFault = 120,
            // Otherwise a barometer's leaving would be a step in height.
            VotesWithoutOffset = true,
        },
    };
}
