using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Options;

internal sealed record DetectionOptions
{
    /// <summary>
    /// Longer than one missed beat of a 1 Hz log writer's buffer, short enough to act on a lost receiver within 2 s.
    /// </summary>
    public double SilenceS { get; init; } = 1.2;

    /// <summary>Healthy sensors repeat a value for up to three samples in flight, far less than this.</summary>
    public double FrozenS { get; init; } = 1.0;

    /// <summary>Rides out the single missed solution that receivers have in a steep bank.</summary>
    public double NoFixS { get; init; } = 1.0;

    /// <summary>The autopilot has already waited out its own time-out when it reports the link down.</summary>
    public double LinkDownS { get; init; } = 0.5;

    /// <summary>Dying sensors give bursts of good data that last under a second.</summary>
    public double ClearBeforeProbationS { get; init; } = 2;

    /// <summary>Long enough to span a manoeuvre, which some faults need in order to show.</summary>
    public double ProbationS { get; init; } = 10;

    /// <summary>A unit that fails a third time in one flight is intermittent, and stays out.</summary>
    public int MaxReadmissions { get; init; } = 2;

    /// <summary>Widens (above 1) or narrows the disagreement allowed between units of a kind.</summary>
    public IReadOnlyDictionary<ComponentKind, double> ToleranceFactors { get; init; } = new Dictionary<ComponentKind, double>();
}
