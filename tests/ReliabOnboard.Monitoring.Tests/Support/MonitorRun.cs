using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Monitoring.Tests.Support;

/// <summary>All that the monitor made of some samples.</summary>
internal sealed class MonitorRun
{
    /// <param name="configuration">The monitor's part of a configuration file.</param>
    public MonitorRun(IEnumerable<Sample> samples, string configuration = "{}")
        : this(samples, Configure(configuration))
    {
    }

    public MonitorRun(IEnumerable<Sample> samples, MonitorOptions options)
    {
        var monitor = new HealthMonitor(options, Events.Add);
        foreach (var sample in samples)
        {
            monitor.Accept(sample);
        }

        monitor.Finish();
    }

    public List<MonitorEvent> Events { get; } = [];

    public IEnumerable<HealthEvent> Health => Events.OfType<HealthEvent>();

    public IEnumerable<RiskEvent> Risks => Events.OfType<RiskEvent>();

    public IEnumerable<FallbackEvent> Fallbacks => Events.OfType<FallbackEvent>();

    public IEnumerable<FallbackEvent> Manoeuvres => Fallbacks.Where(fallback => fallback.Action != FallbackAction.Notify);

    /// <summary>The components that were ever failed, by name.</summary>
    public string[] Failed => NamesIn(HealthState.Failed);

    /// <summary>Those that were ever failed, suspect or restarting.</summary>
    public string[] Blamed => NamesIn(HealthState.Failed, HealthState.Suspect, HealthState.Recovering);

    public static MonitorOptions Configure(string configuration) =>
        MonitorOptionsReader.Read(
            YamlFile.Parse(configuration, "aircraft.yaml").Fields(MonitorOptionsReader.Keys), Repository.Root);

    public IEnumerable<HealthEvent> Of(string component) => Health.Where(change => change.Component.ToString() == component);

    public HealthEvent Failure(string component) => Of(component).First(change => change.State == HealthState.Failed);

    public RiskEvent RiskAt(double timeS) => Risks.Last(risk => risk.TimeS <= timeS);

    public HazardRisk HazardAt(double timeS, string name) => RiskAt(timeS).Hazards.Single(hazard => hazard.Name == name);

    private string[] NamesIn(params HealthState[] states) =>
        [.. Health.Where(change => states.Contains(change.State)).Select(change => change.Component.ToString()).Distinct()
            .Order()];
}
