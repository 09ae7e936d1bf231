namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// What the filter assumes of its sensors. Errors are one standard deviation; the defaults suit hobby-grade parts.
/// </summary>
internal sealed record NavigationOptions
{
    /// <summary>Angle error after one second, beside vibration and aliasing, which the filter measures for itself.</summary>
    public double GyroNoiseRadPerRootS { get; init; } = 0.001;

    /// <summary>Scale and alignment error of a factory-calibrated IMU.</summary>
    public double ImuScaleError { get; init; } = 0.015;

    /// <summary>Velocity error after one second, beside vibration and aliasing.</summary>
    public double AccelNoiseMpsPerRootS { get; init; } = 0.05;

    /// <summary>About 0.6 °/s: some sources deliver gyros uncalibrated.</summary>
    public double GyroBiasRadPerS { get; init; } = 0.01;

    /// <summary>Warm-up drift: 0.1 °/s in five minutes.</summary>
    public double GyroBiasWalkRadPerSPerRootS { get; init; } = 1e-4;

    public double AccelBiasMps2 { get; init; } = 0.25;

    /// <summary>Warm-up drift, and the offset that vibration rectifies into.</summary>
    public double AccelBiasWalkMps2PerRootS { get; init; } = 0.006;

    /// <summary>From the instant that a fix describes to its timestamp: 0.1 to 0.22 s on common receivers.</summary>
    public double GnssDelayS { get; init; } = 0.15;

    public double GnssDelayErrorS { get; init; } = 0.05;

    /// <summary>Horizontal scatter from one fix to the next. Vertical errors are taken as twice the horizontal.</summary>
    public double GnssNoiseM { get; init; } = 0.5;

    /// <summary>The slow part of a single-band receiver's error, which averaging does not remove.</summary>
    public double GnssWanderM { get; init; } = 1.5;

    public double GnssVelocityNoiseMps { get; init; } = 0.2;

    /// <summary>Sensor noise and gusts.</summary>
    public double BaroNoiseM { get; init; } = 0.6;

    /// <summary>Weather, warm-up and the airframe's own pressure field.</summary>
    public double BaroWalkMPerRootS { get; init; } = 0.12;

    /// <summary>Scatter of the magnetic heading from one reading to the next.</summary>
    public double MagHeadingNoiseRad { get; init; } = 0.1;

    /// <summary>Declination, which we are not told, and the calibration error that changes with heading.</summary>
    public double MagHeadingOffsetRad { get; init; } = 0.25;

    /// <summary>Wide, because real errors have heavy tails and a gated reading is information lost.</summary>
    public double GateSigmas { get; init; } = 5;

    /// <summary>
    /// After being refused for this long, a sensor is believed instead. Long enough for the monitor to withdraw it first.
    /// </summary>
    public double RecoveryS { get; init; } = 5;
}
