using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Simulation.Baseline;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>What one detector said of one flight.</summary>
internal sealed class Findings
{
    private readonly FlightState _flight = new();

    public List<HealthEvent> Health { get; } = [];

    public List<FallbackEvent> Manoeuvres { get; } = [];

    /// <summary>The first that was above acceptable in flight. On the ground, a receiver without a fix is a true risk.</summary>
    public (double TimeS, HazardRisk Hazard)? Risk { get; private set; }

    /// <summary>Runs our monitor and the baseline over the very same samples.</summary>
    public static (Findings Ours, Findings Px4) Of(
        IEnumerable<Sample> samples, IReadOnlyList<ControlInput> controls, MonitorOptions options)
    {
        var (ours, px4) = (new Findings(), new Findings());
        var (monitor, baseline) = (new HealthMonitor(options, ours.Add), new Px4Baseline(px4.Add));
        var next = 0;
        foreach (var sample in samples)
        {
            for (; next < controls.Count && controls[next].TimeS <= sample.TimeS; next++)
            {
                monitor.Accept(controls[next]);
            }

            monitor.Accept(sample);
            baseline.Accept(sample);
            ours._flight.Follow(sample);
        }

        monitor.Finish();
        return (ours, px4);
    }

    public void Add(MonitorEvent said)
    {
        if (said is HealthEvent health)
        {
            Health.Add(health);
        }
        else if (said is FallbackEvent { Action: FallbackAction.Hold or FallbackAction.Return or FallbackAction.Land } manoeuvre)
        {
            Manoeuvres.Add(manoeuvre);
        }
        else if (said is RiskEvent risk && _flight.IsAirborne
            && risk.Hazards.MaxBy(hazard => (hazard.Level, hazard.Probability)) is { Level: > RiskLevel.Acceptable } worst)
        {
            Risk ??= (risk.TimeS, worst);
        }
    }

    /// <summary>The first time that each component reached one of these states.</summary>
    public IEnumerable<HealthEvent> First(params HealthState[] states) =>
        Health.Where(health => states.Contains(health.State)).DistinctBy(health => health.Component);

    public bool EverFailed(ComponentId unit) =>
        Health.Exists(health => health.Component == unit && health.State == HealthState.Failed);

    public bool StaysHealthy(ComponentId unit, double fromS, double toS) =>
        Health.FindLast(health => health.Component == unit && health.TimeS <= fromS)?.State == HealthState.Healthy
        && !Health.Exists(health => health.Component == unit && health.TimeS > fromS && health.TimeS <= toS
            && health.State != HealthState.Healthy);
}
