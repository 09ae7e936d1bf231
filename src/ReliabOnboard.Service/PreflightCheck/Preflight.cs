using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Briefing;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Service.Flight;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>Folds the monitor's events into the reasons not to take off. No reason means go.</summary>
internal sealed class Preflight(FlightDeck deck, FallbackMode mode, MonitorOptions monitor)
{
    /// <summary>Time for the streams to start and for the slowest check to speak.</summary>
    public const double WatchS = 5;

    private readonly SortedDictionary<ComponentId, HealthEvent> _health = [];
    private RiskEvent? _risk;
    private OwnerSettings? _settings;
    private AutopilotReport? _autopilot;

    public IEnumerable<ComponentId> Components => _health.Keys;

    public IEnumerable<string> Warnings => AircraftBriefing.Warnings(_autopilot);

    public void Hear(ControlInput input) =>
        (_settings, _autopilot) = (input as OwnerSettings ?? _settings, input as AutopilotReport ?? _autopilot);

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

    private bool IsUsed(ComponentId id) => _settings?.IsUnused(id) != true;

    private string[] SensorFindings() =>
    [
        .. ComponentKinds.Sensors
            .Where(kind => kind.Description.Need == Need.Essential && !_health.Keys.Any(id => id.Kind == kind))
            .Select(kind => $"the autopilot sends no {kind.Name} data"),
        .. monitor.Model.Required.Where(id => !_health.ContainsKey(id) && !monitor.Ignored.Contains(id) && IsUsed(id))
            .Select(id => $"{id} is in the model but does not report"),
        .. _health.Values.Where(health => health.State != HealthState.Healthy && IsUsed(health.Component))
            .Select(PilotWording.Of),
        .. (_risk?.Hazards ?? []).Where(hazard => hazard.Level == RiskLevel.Unacceptable)
            .Select(hazard => $"the risk of {hazard.Name} is unacceptable"),
    ];
}
