using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Service.Flight;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>Folds the monitor's events into the reasons not to take off. No reason means go.</summary>
internal sealed class Preflight(FlightDeck deck, FallbackMode mode)
{
    /// <summary>Time for the streams to start and for the slowest check to speak.</summary>
    public const double WatchS = 5;

    private readonly SortedDictionary<ComponentId, HealthEvent> _health = [];
    private RiskEvent? _risk;

    public IEnumerable<ComponentId> Components => _health.Keys;

    public void Hear(MonitorEvent happening)
    {
        if (happening is HealthEvent health)
        {
            _health[health.Component] = health;
        }

        _risk = happening as RiskEvent ?? _risk;
    }

    /// <summary>Without the autopilot, all that there is to say of its sensors is that.</summary>
    public string[] Findings() => [.. deck.Findings(mode), .. deck.Link.HearsAutopilot ? SensorFindings() : []];

    private string[] SensorFindings() =>
    [
        .. ComponentKinds.Sensors
            .Where(kind => kind.Description.Need == Need.Essential && !_health.Keys.Any(id => id.Kind == kind))
            .Select(kind => $"the autopilot sends no {kind.Name} data"),
        .. _health.Values.Where(health => health.State != HealthState.Healthy).Select(PilotWording.Of),
        .. (_risk?.Hazards ?? []).Where(hazard => hazard.Level == RiskLevel.Unacceptable)
            .Select(hazard => $"the risk of {hazard.Name} is unacceptable"),
    ];
}
