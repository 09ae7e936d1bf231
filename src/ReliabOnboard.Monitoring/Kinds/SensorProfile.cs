namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>How far healthy units of one kind disagree, in that kind's unit. The figures come from real flights.</summary>
internal sealed record SensorProfile
{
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

    /// <summary>The units run on one clock, so their skew holds still, and less is allowed once it is learnt.</summary>
    public bool LearnsSkew { get; init; }

    /// <summary>
    /// How far one unit may trail another. This much is allowed until the pair's own lag is learnt, which may be up to twice it.
    /// </summary>
    public double LagS { get; init; } = 0.04;

    /// <summary>The lag and the difference in scale that <see cref="Tolerance"/> covers already, being usual.</summary>
    public double CoveredLagS { get; init; }

    public double CoveredScale { get; init; }

    /// <summary>The greatest difference in scale that is learnt. What the tolerances do not yet cover is added to them.</summary>
    public double MaxScale { get; init; }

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

    /// <summary>The share of a learnt offset beyond the tolerance that is added to it: what bends a unit moves.</summary>
    public double OffsetError { get; init; }

    /// <summary>The offset is an error of the moment, so anything between it and none is allowed.</summary>
    public bool OffsetMayVanish { get; init; }

    /// <summary>Lag and scale errors part the units in a manoeuvre, so an offset that is learnt in the air may be none.</summary>
    public bool SensesManoeuvre { get; init; }

    /// <summary>A change that is surely motion and not noise.</summary>
    public double LeastMove { get; init; }

    /// <summary>Noise below this does no harm, whatever the peers show.</summary>
    public double LoudNoise { get; init; }

    /// <summary>
    /// The noise of the best chip at rest. Coarser steps can hide all noise, and a unit that shows less is filtered or simulated.
    /// </summary>
    public double QuietestNoise { get; init; }

    /// <summary>A reading below this says that nothing moves, and so need not change.</summary>
    public double StillReading { get; init; }

    /// <summary>
    /// How long the referees must side with one of two units. The default is shorter than the pair's own alarm for a jump,
    /// so that the good unit is never even suspect.
    /// </summary>
    public double TieDecidedS { get; init; } = 0.8;

    /// <summary>Where it is set, a tie fails nobody on the ground, nor over a smaller disagreement.</summary>
    public double? LeastTieFault { get; init; }

    /// <summary>Of units that never agreed, the voted value is that of the autopilot's first choice.</summary>
    public bool PrefersFirstUnit { get; init; }

    /// <summary>Each unit's learnt offset is taken out of the voted value.</summary>
    public bool VotesWithoutOffset { get; init; }

    /// <summary>The vote needs four samples to blame a unit, which should not take much over a second.</summary>
    public double LeastHz { get; init; } = 4;
}
