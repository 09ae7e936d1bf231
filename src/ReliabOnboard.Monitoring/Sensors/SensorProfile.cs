using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Sensors;

/// <summary>How far healthy units of one kind disagree, in that kind's unit. The figures come from real flights.</summary>
internal sealed record SensorProfile
{
    private static readonly SensorProfile Gyro = new()
    {
        // Healthy pairs hold up to 0.06 rad/s for a second, but only in manoeuvres, which widen the tolerance.
        Tolerance = 0.028,
        LeastNoise = 0.006,
        ScaleError = 0.03,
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

        // Nothing turns at touchdown, or when hovering in a simulator's still air. MAVLink rounds to whole mrad/s.
        StillReading = 0.0055,
        CoarseQuantum = 0.0005,
    };

    private static readonly SensorProfile Accel = new()
    {
        // Vibration rectifies into an offset on z of about its own size: 3 m/s² for seconds on a hard-mounted unit.
        Tolerance = 0.7,
        LeastNoise = 0.12,
        ScaleError = 0.015,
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
    };

    private static readonly SensorProfile Mag = new()
    {
        // A unit beside the power wiring sees 30 µT at hover, and calibration errors move by 10 µT with heading.
        Tolerance = 14,
        GroundFactor = 2, // steel in the ground or a vehicle is nearer to one unit than to another
        LeastNoise = 1.5,
        ShortestFaultS = 1.2,
        MaxOffset = 40,
        MaxWander = 15,
        WanderPerS = 0.1,
        OffsetFollowsThrottle = true,
        LeastMove = 4,
        LoudNoise = 6,
    };

    private static readonly SensorProfile Baro = new()
    {
        // With the start offset removed, healthy pairs hold up to 51 Pa. Datasheets allow each chip 250 Pa of offset.
        Tolerance = 55,
        LeastNoise = 4,
        ScaleError = 0.02,
        ScalesWithChange = true,
        ShortestFaultS = 1,
        MaxOffset = 500,
        MaxWander = 60,
        WanderPerS = 0.15,
        LeastMove = 12,
        LoudNoise = 20,

        // Under 3 cm of air. So quiet a barometer, filtered or simulated, rests for seconds in level flight.
        QuietSwing = 0.3,
    };

    private static readonly SensorProfile Gnss = new()
    {
        // Two single-band receivers wander a few metres apart, and their fixes differ by a tenth of a second in age.
        Tolerance = 5,
        LeastNoise = 0.5,
        SkewS = 0.12,
        ShortestFaultS = 1,
        MaxOffset = 6,
        MaxWander = 6,
        WanderPerS = 0.05,
        LoudNoise = 4,
    };

    private static readonly SensorProfile Airspeed = new()
    {
        // Below 5 m/s a pitot reads mostly noise, and its place on the airframe is worth a tenth of the speed.
        Tolerance = 4,
        LeastNoise = 0.4,
        ScaleError = 0.12,
        ShortestFaultS = 2,
        MaxOffset = 2,
        MaxWander = 2,
        WanderPerS = 0.02,
        LeastMove = 3,
        LoudNoise = 4,
    };

    /// <summary>The disagreement on one axis that is allowed for ever, beside the learnt offset.</summary>
    public double Tolerance { get; init; }

    /// <summary>Widens the tolerance on the ground.</summary>
    public double GroundFactor { get; init; } = 1;

    /// <summary>The learnt noise never falls below this, however clean the sensors seem.</summary>
    public double LeastNoise { get; init; }

    /// <summary>The share of an axis's own reading that is added to its tolerance.</summary>
    public double ScaleError { get; init; }

    /// <summary>The share of the whole vector that is added to each axis's tolerance.</summary>
    public double MisalignmentRad { get; init; }

    /// <summary>The scale error applies to the change since the start, not to the whole reading.</summary>
    public bool ScalesWithChange { get; init; }

    /// <summary>How far apart in time two readings with the same timestamp may have been taken.</summary>
    public double SkewS { get; init; } = 0.04;

    /// <summary>The share of the vibration that is added to the tolerance.</summary>
    public double VibrationOffset { get; init; }

    /// <summary>No disagreement, however large, raises an alarm sooner.</summary>
    public double ShortestFaultS { get; init; }

    /// <summary>Nor in fewer samples. Vibration that is sampled slowly keeps its sign for several, so IMUs need more.</summary>
    public int FewestFaultSamples { get; init; } = 4;

    /// <summary>
    /// Vibration near a multiple of the sample rate passes for a bias for a second or so. A unit that shakes is given time.
    /// </summary>
    public double WaitSPerVibration { get; init; }

    /// <summary>
    /// At 10 Hz or less it can do so for longer than we can wait, so this much of the noise is added to the tolerance.
    /// </summary>
    public double AliasingSigmas { get; init; }

    /// <summary>The largest constant difference that is learnt. Units that start further apart disagree from the start.</summary>
    public double MaxOffset { get; init; }

    /// <summary>
    /// How far, and how fast, the learnt offset may move later. The limits keep a slow fault from being learnt away.
    /// </summary>
    public double MaxWander { get; init; }

    public double WanderPerS { get; init; }

    /// <summary>
    /// The offset comes from motor current: it is learnt again at take-off, and shrinks and grows with the throttle.
    /// </summary>
    public bool OffsetFollowsThrottle { get; init; }

    /// <summary>Lag and scale errors part the units in a manoeuvre, so an offset that is learnt in the air may be none.</summary>
    public bool SensesManoeuvre { get; init; }

    /// <summary>A change that is surely motion and not noise.</summary>
    public double LeastMove { get; init; }

    /// <summary>Noise below this does no harm, whatever the peers show.</summary>
    public double LoudNoise { get; init; }

    /// <summary>A unit with less noise than this may stand still without being frozen.</summary>
    public double QuietSwing { get; init; }

    /// <summary>So may one in the air while all of its kind read less than this.</summary>
    public double StillReading { get; init; }

    /// <summary>Steps this coarse can hide a still unit's noise while a peer's shows. A finer unit has no such excuse.</summary>
    public double CoarseQuantum { get; init; }

    /// <summary>Null for kinds that are not voted on.</summary>
    public static SensorProfile? Of(ComponentKind kind) => kind switch
    {
        ComponentKind.Gyro => Gyro,
        ComponentKind.Accel => Accel,
        ComponentKind.Mag => Mag,
        ComponentKind.Baro => Baro,
        ComponentKind.Gnss => Gnss,
        ComponentKind.Airspeed => Airspeed,
        _ => null,
    };
}
