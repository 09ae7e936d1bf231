using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Policy;

internal enum Trigger
{
    /// <summary>A component failed in flight.</summary>
    Failed,

    /// <summary>A failure in flight left the aircraft one more failure from a hazard.</summary>
    MarginLost,

    /// <summary>A failure in flight completed a minimal cut set.</summary>
    CutSetActive,

    /// <summary>A hazard's probability rose above <see cref="Rule.Limit"/> in flight.</summary>
    RiskAbove,

    /// <summary>The command link's Q fell below <see cref="Rule.Limit"/> in flight.</summary>
    LinkQualityBelow,

    /// <summary>Our return has brought a wing home, where it circles.</summary>
    Circling,

    /// <summary>A motor, a pack, the airframe or control is in doubt, or a motor has failed.</summary>
    Degraded,

    /// <summary>Thrust, voltage or the forward motor will not get the aircraft home.</summary>
    RunningOut,
}

/// <summary>What holds a rule back for as long as it lasts.</summary>
[Flags]
internal enum Proviso
{
    None = 0,

    /// <summary>The pilot flies, and is told instead.</summary>
    ByHand = 1,

    /// <summary>The trouble is over, or so young that it may be soon, and the aircraft can wait.</summary>
    MayPass = 2,

    /// <summary>The autopilot has another source for all that was lost.</summary>
    FliesWithout = 4,
    TakingOff = 8,
}

internal sealed record Rule(Trigger When, FallbackAction Action)
{
    private const Proviso NoNeed = Proviso.ByHand | Proviso.MayPass | Proviso.FliesWithout;

    /// <summary>The loss of the pilot's link is left to the autopilot, which its owner has told what to do.</summary>
    public static IReadOnlyList<Rule> Defaults { get; } =
    [
        new(Trigger.Failed, FallbackAction.Notify),

        // Held, so that two units failing together go straight to the stronger action.
        new(Trigger.MarginLost, FallbackAction.Return) { Except = ["link_lost"], HoldS = 3, Unless = NoNeed | Proviso.TakingOff },

        // A wing finds its way home by reckoning. A multirotor cannot, and so lands.
        new(Trigger.CutSetActive, FallbackAction.Return) { Only = ["position_lost"], Unless = NoNeed },
        new(Trigger.CutSetActive, FallbackAction.Land) { Except = ["link_lost", "position_lost"], Unless = NoNeed },
        new(Trigger.Circling, FallbackAction.Land),
        new(Trigger.Degraded, FallbackAction.Notify),

        // Held, since an upset or a spell at the limit is often over in seconds. Many aircraft fly on for years with vibration.
        new(Trigger.Degraded, FallbackAction.Return) { Except = ["airframe"], HoldS = 10, Unless = Proviso.ByHand },
        new(Trigger.RunningOut, FallbackAction.Land) { Unless = Proviso.ByHand },
    ];

    /// <summary>
    /// Advice to isolate would only repeat the notice of the failure, so it is a default only where it can act.
    /// </summary>
    public static IReadOnlyList<Rule> ActiveDefaults { get; } = [.. Defaults, new(Trigger.Failed, FallbackAction.Isolate)];

    /// <summary>The hazards (for <see cref="Trigger.Failed"/>, the components) that it applies to; empty for all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    public IReadOnlyList<string> Except { get; init; } = [];

    /// <summary>How long the condition must hold before the rule fires.</summary>
    public double HoldS { get; init; }

    public Proviso Unless { get; init; }

    public double Limit { get; init; }

    /// <summary>What a gpio rule drives.</summary>
    public OutputLine? Output { get; init; }

    /// <summary>Otherwise a notice or output ends with its condition, and fires again when that comes back.</summary>
    public bool Latches { get; init; } = true;

    /// <summary>While its condition holds, it overrules manoeuvres of lower priority for the same hazard or component.</summary>
    public int Priority { get; init; }

    public bool IsManoeuvre => Action is FallbackAction.Hold or FallbackAction.Return or FallbackAction.Land;

    public bool AppliesTo(string name) =>
        (Only.Count == 0 || Only.Contains(name, StringComparer.OrdinalIgnoreCase))
        && !Except.Contains(name, StringComparer.OrdinalIgnoreCase);
}
