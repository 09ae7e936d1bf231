using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Verdicts;

namespace ReliabOnboard.Monitoring;

/// <summary>What tunes each stage. The defaults need no knowledge of the aircraft.</summary>
internal sealed record MonitorOptions
{
    public ModelSource Model { get; init; } = ModelSource.Flight;

    public FlightPlan Flight { get; init; } = new();

    public CheckOptions Checks { get; init; } = new();

    public ProbationOptions Probation { get; init; } = new();

    /// <summary>Widens (above 1) or narrows the disagreement allowed between units of a kind.</summary>
    public IReadOnlyDictionary<ComponentKind, double> ToleranceFactors { get; init; } = new Dictionary<ComponentKind, double>();

    public StressOptions Stress { get; init; } = new();

    /// <summary>Not read from the file with the rest, so that replaying a log never pretends to command.</summary>
    public FallbackMode Fallbacks { get; init; }

    /// <summary>Null for the defaults.</summary>
    public IReadOnlyList<Rule>? Rules { get; init; }

    public PolicyOptions Policy => new(Fallbacks, Rules, Outputs);

    public IReadOnlyList<OutputLine> Outputs { get; init; } = [];

    /// <summary>Units that report but are not used in flight, such as a magnetometer that was never calibrated.</summary>
    public IReadOnlySet<ComponentId> Ignored { get; init; } = new HashSet<ComponentId>();

    /// <summary>The batteries that carry the aircraft; null to tell them by what they measure.</summary>
    public IReadOnlySet<ComponentId>? FlightPacks { get; init; }

    public Wiring Wiring { get; init; } = Wiring.None;

    /// <summary>For each primary unit, its spare.</summary>
    public IReadOnlyDictionary<ComponentId, ComponentId> Spares { get; init; } = new Dictionary<ComponentId, ComponentId>();

    /// <summary>The lanes and the filter steer the aircraft, so losing them is more than a loss of monitoring.</summary>
    public bool FliesOnLanes { get; init; }
}
