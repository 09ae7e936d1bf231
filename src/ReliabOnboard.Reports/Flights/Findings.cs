using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reports.Flights;

/// <summary>A component in doubt or lost, or a hazard whose risk is high.</summary>
/// <param name="Subject">The component's or hazard's own name.</param>
/// <param name="Words">As a pilot would say it.</param>
internal sealed record Finding(double TimeS, string Subject, string Words, string Evidence, bool IsLoss, bool IsInFlight)
{
    /// <summary>When it was well again; infinite if never.</summary>
    public double UntilS { get; set; } = double.PositiveInfinity;

    /// <summary>It stood at some time in the air, wherever it began.</summary>
    public bool WasFlownWith { get; set; }

    public bool IsOfMotor => ComponentId.TryParse(Subject, out var id) && id.Kind == ComponentKind.Motor;

    /// <summary>It is about what holds the aircraft up. A sensor's fault may be mere coincidence to a crash.</summary>
    public bool IsOfFlying => Subject is "control_lost" or "power_lost"
        || (ComponentId.TryParse(Subject, out var id)
        && id.Kind is ComponentKind.Motor or ComponentKind.Control or ComponentKind.Battery);
}

/// <summary>What the monitor found, in the order in which it did.</summary>
internal sealed class Findings
{
    // Beyond this many, only a subject's first doubt and first loss in the air are news.
    private const int MostRepeats = 300;

    // Units report one by one at the start, and until all have, the risk is that of a poorer aircraft.
    public const double DiscoveryS = 3;

    private readonly Dictionary<string, HealthState> _states = [];
    private readonly Dictionary<string, List<Finding>> _standing = [];
    private readonly List<Finding> _all = [];
    private double? _startS;

    public IReadOnlyList<Finding> All => _all;

    /// <summary>Of units of one kind that are found together, only the last, whose words cover them all.</summary>
    public IEnumerable<Finding> Summed => _all
        .GroupBy(finding => (finding.TimeS, finding.IsLoss, KindOf(finding.Subject)?.Name ?? finding.Subject))
        .Select(together => together.Last());

    public void Hear(MonitorEvent happening, bool isAirborne)
    {
        _startS ??= happening.TimeS;
        if (happening is HealthEvent health)
        {
            Hear(health, isAirborne);
        }
        else if (happening is RiskEvent risk && risk.TimeS - _startS >= DiscoveryS)
        {
            foreach (var hazard in risk.Hazards)
            {
                Hear(risk.TimeS, hazard, isAirborne);
            }

            foreach (var finding in _standing.Values.SelectMany(standing => standing))
            {
                finding.WasFlownWith |= isAirborne;
            }
        }
    }

    private void Hear(HealthEvent health, bool isAirborne)
    {
        var name = $"{health.Component}";
        _states[name] = health.State;
        if (health.State is HealthState.Suspect or HealthState.Failed)
        {
            var isLoss = health.State == HealthState.Failed;
            var alike = _states.Where(other => other.Value == health.State && KindOf(other.Key) == health.Component.Kind);
            var words = PilotWords.Of(alike.Select(other => other.Key), _states.Keys, isLoss);
            Raise(new(health.TimeS, name, words, PilotWords.Within(health.Reason), isLoss, isAirborne));
        }
        else if (health.State == HealthState.Healthy)
        {
            Clear(name, health.TimeS);
        }
    }

    // A risk that a component's trouble has raised is that same finding.
    private void Hear(double timeS, HazardRisk hazard, bool isAirborne)
    {
        if (hazard.Level < RiskLevel.High || !isAirborne)
        {
            Clear(hazard.Name, timeS);
        }
        else if (!_standing.ContainsKey(hazard.Name)
            && !hazard.CutSets.Any(cutSet => cutSet.Components.Any(_standing.ContainsKey)))
        {
            var words = $"a high risk of {PilotWords.OfHazard(hazard.Name)}";
            Raise(new(timeS, hazard.Name, words, $"probability {hazard.Probability:G2}", IsLoss: false, isAirborne));
        }
    }

    private static ComponentKind? KindOf(string name) => ComponentId.TryParse(name, out var id) ? id.Kind : null;

    private void Raise(Finding finding)
    {
        var standing = _standing.GetValueOrDefault(finding.Subject) ?? (_standing[finding.Subject] = []);
        bool IsLike(Finding other) =>
            (other.Subject, other.IsLoss, other.IsInFlight) == (finding.Subject, finding.IsLoss, finding.IsInFlight);
        if (!standing.Exists(IsLike) && (_all.Count < MostRepeats || !_all.Exists(IsLike)))
        {
            standing.Add(finding);
            _all.Add(finding);
        }
    }

    private void Clear(string subject, double timeS)
    {
        if (_standing.Remove(subject, out var standing))
        {
            standing.ForEach(finding => finding.UntilS = timeS);
        }
    }
}
