using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Options;

/// <summary>The defaults need no knowledge of the aircraft.</summary>
internal sealed record MonitorOptions
{
    public ModelSource Model { get; init; } = ModelSource.Flight;

    public FlightPlan Flight { get; init; } = new();

    public DetectionOptions Detection { get; init; } = new();

    public StressOptions Stress { get; init; } = new();

    /// <summary>Not read from the file with the rest, so that replaying a log never pretends to command.</summary>
    public FallbackMode Fallbacks { get; init; }

    /// <summary>Null for the defaults.</summary>
    public IReadOnlyList<Rule>? Rules { get; init; }

    public IReadOnlyList<Rule> RulesInForce => Rules ?? (Fallbacks == FallbackMode.Active ? Rule.ActiveDefaults : Rule.Defaults);

    public IReadOnlyList<OutputLine> Outputs { get; init; } = [];

    /// <summary>Units that report but are not used in flight, such as a magnetometer that was never calibrated.</summary>
    public IReadOnlySet<ComponentId> Ignored { get; init; } = new HashSet<ComponentId>();

    public Wiring Wiring { get; init; } = Wiring.None;

    /// <summary>For each primary unit, its spare.</summary>
    public IReadOnlyDictionary<ComponentId, ComponentId> Spares { get; init; } = new Dictionary<ComponentId, ComponentId>();

    /// <summary>The lanes and the filter steer the aircraft, so losing them is more than a loss of monitoring.</summary>
    public bool FliesOnLanes { get; init; }
}
