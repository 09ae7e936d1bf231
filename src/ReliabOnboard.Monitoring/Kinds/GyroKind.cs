using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>Rate of turn about the body axes.</summary>
internal static class GyroKind
{
    public static KindDescription Description { get; } = new(Shape.Vector, "rad/s", "x", "y", "z", "flagged")
    {
        // The widest range of parts used in autopilots, 4000 °/s, on all three axes at once.
        Range = (0, 121),
        // Zero is a fair reading for a gyro, so its accelerometer decides.
        ReadsAsAbsent = value => value == Vec3.Zero,
        AbsentOnlyWith = ComponentKind.Accel,
        Checks = Check.Silence | Check.Saturation | Check.Frozen,
        Reference = Reference.OwnLane,
        Need = Need.Essential,
        IsInertial = true,
        Profile = new()
        {
            // Healthy pairs hold up to 0.06 rad/s for a second, but only in manoeuvres, which widen the tolerance.
            Tolerance = 0.028,
            LeastNoise = 0.006,
            ScaleError = 0.03,
            MaxScale = 0.06,
            LearnsSkew = true,
            MisalignmentRad = 0.02,
            ShortestFaultS = 0.3,
            FewestFaultSamples = 8,
            WaitSPerVibration = 6.5,
            AliasingSigmas = 1,
            MaxOffset = 0.05,
            MaxWander = 0.03,
            WanderPerS = 3e-4,
            SensesManoeuvre = true,
            LeastMove = 0.05,
            LoudNoise = 0.1,
            QuietestNoise = 1e-4,
            // The bias that is left in a calibrated gyro.
            StillReading = 0.01,
            // An IMU is judged through a whole filter, which vibration alone can upset for a second.
            TieDecidedS = 2,
            // Slower, and vibration hides most biases.
            LeastHz = 25,
        },
    };
}
