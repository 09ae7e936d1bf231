using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>Specific force along the body axes: −9.8 on z at rest.</summary>
internal static class AccelKind
{
    public static KindDescription Description { get; } = new(Shape.Vector, "m/s²", "x", "y", "z", "flagged")
    {
        Noun = ("accelerometer", "accelerometers"),
        // Up to 32 g on all three axes at once. Exactly zero is what a dead chip's registers hold; even free fall has noise.
        Range = (double.Epsilon, 544),
        ReadsAsAbsent = value => value == Vec3.Zero,
        Checks = Check.Silence | Check.Saturation | Check.Frozen,
        Reference = Reference.OwnLane,
        Need = Need.Essential,
        IsInertial = true,
        Profile = new()
        {
            // Vibration rectifies into an offset on z of about its own size: 3 m/s² for seconds on a hard-mounted unit.
            Tolerance = 0.7,
            LeastNoise = 0.12,
            ScaleError = 0.015,
            MaxScale = 0.035,
            MisalignmentRad = 0.03,
            VibrationOffset = 0.7,
            ShortestFaultS = 1,
            FewestFaultSamples = 8,
            WaitSPerVibration = 0.8,
            MaxOffset = 1.2,
            MaxWander = 0.7,
            WanderPerS = 0.01,
            SensesManoeuvre = true,
            LeastMove = 0.5,
            LoudNoise = 2,
            QuietestNoise = 0.002,
            // An IMU is judged through a whole filter, which vibration alone can upset for a second.
            TieDecidedS = 2,
            // Slower, and vibration hides most biases.
            LeastHz = 25,
        },
    };
}
