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
}

internal sealed record Rule(Trigger When, FallbackAction Action)
{
    public static IReadOnlyList<Rule> Defaults { get; } =
    [
        new(Trigger.Failed, FallbackAction.Notify),

        // Held, so that two units failing together go straight to the stronger action.
        new(Trigger.MarginLost, FallbackAction.Return) { HoldS = 3 },
        new(Trigger.CutSetActive, FallbackAction.Return) { Only = ["link_lost"] },
        new(Trigger.CutSetActive, FallbackAction.Land) { Except = ["link_lost"] },
    ];

    /// <summary>The hazards (for <see cref="Trigger.Failed"/>, the components) that it applies to; empty for all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    public IReadOnlyList<string> Except { get; init; } = [];

    /// <summary>How long the condition must hold before the rule fires.</summary>
    public double HoldS { get; init; }

    public double Limit { get; init; }

    public bool AppliesTo(string name) => (Only.Count == 0 || Only.Contains(name)) && !Except.Contains(name);
}
