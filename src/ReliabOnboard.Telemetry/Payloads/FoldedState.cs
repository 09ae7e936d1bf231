using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>The failure-state vector, folded from health events.</summary>
internal sealed class FoldedState
{
    private readonly SortedDictionary<ComponentId, HealthEvent> _newest = [];

    /// <summary>The time of the last change.</summary>
    public double TimeS { get; private set; }

    /// <summary>The newest event of each component, ordered by kind and number.</summary>
    public IReadOnlyCollection<HealthEvent> Components => _newest.Values;

    public void Apply(HealthEvent health)
    {
        _newest[health.Component] = health;
        TimeS = health.TimeS;
    }
}
