using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>Who steers in a flight mode.</summary>
internal enum Control
{
    Unknown,

    /// <summary>A mission, a return, a landing or another computer.</summary>
    Automatic,

    /// <summary>The autopilot holds the position until the pilot moves a stick.</summary>
    Assisted,
    ByHand,
}

/// <summary>What holds the aircraft up now. Where that is not known, it is given a multirotor's care.</summary>
internal enum Lift { Unknown, Rotors, Wing }

/// <summary>What the autopilot is doing, as of its latest heartbeat or the log's latest word.</summary>
/// <param name="Mode">Its name for the flight mode. Each mode has its own, so a new name is a change of mode.</param>
/// <param name="Doing">Hold, return or land if that is what it is doing, on whoever's word; otherwise notify.</param>
/// <param name="HeightM">Above the take-off point; null if it is not known.</param>
internal sealed record AutopilotReport(double TimeS, string Mode, FallbackAction Doing, bool InFailsafe, double? HeightM)
    : ControlInput(TimeS)
{
    /// <summary>How long ago the mode was heard; null from a source that cannot be asked for it afresh.</summary>
    public double? ModeAgeS { get; init; }

    public Control Control { get; init; }

    public bool SticksMove { get; init; }

    public Lift Lift { get; init; }

    /// <summary>It has both rotors and a wing.</summary>
    public bool IsVtol { get; init; }

    /// <summary>Climbing out, or changing from the rotors to the wing.</summary>
    public bool IsTakingOff { get; init; }

    /// <summary>A plane whose mission is known to have no landing sequence.</summary>
    public bool CannotLand { get; init; }

    public double? HeadingDeg { get; init; }

    /// <summary>By its estimator's word, from whatever sensor; null if it has not said. A wing's reckoning is none.</summary>
    public bool? HasPosition { get; init; }

    /// <summary>By its estimator's word; null if it has not said. A climb rate is none: EKF3 keeps that to the ground.</summary>
    public bool? HasHeight { get; init; }

    /// <summary>It has itself given its barometer up.</summary>
    public bool DistrustsBaro { get; init; }
}
