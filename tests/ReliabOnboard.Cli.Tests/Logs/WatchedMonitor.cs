using System.Text.Json;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Cli.Replay;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.Tests.Logs;

/// <summary>The monitor with a replay's outputs, all on the caller's thread. It checks every event as it comes.</summary>
internal sealed class WatchedMonitor
{
    /// <summary>A case may hold hours of pauses, and the monitor then reports risk for each second of them.</summary>
    public const long MaxAllocatedBytes = 4L << 30;

    private const int MostEvents = 60_000;

    private static readonly MonitorOptions Options =
        AircraftConfig.Load(path: null).Monitor with { Fallbacks = FallbackMode.Active };

    private readonly HealthMonitor _monitor;
    private readonly MonitorSink[] _sinks;
    private double _lastS = double.NegativeInfinity;
    private int _events;

    public WatchedMonitor(TemporaryFolder folder)
    {
        _sinks = [new TimelineSink(TextWriter.Null), new DebriefSink(folder.PathOf("page"), folder.Write("source", ""), [])];
        _monitor = new HealthMonitor(Options, Hear, obey: _ => { });
    }

    /// <summary>The first failure of each component.</summary>
    public Dictionary<string, HealthEvent> Failures { get; } = [];

    public static WatchedMonitor Replay(TemporaryFolder folder, byte[] bytes)
    {
        var (path, watched) = (folder.Write("log", bytes), new WatchedMonitor(folder));
        using var log = FlightLog.Open(path, _ => { });
        var inputs = log.Recording is null
            ? log.ReadSamples().Select(sample => new MonitorInput(sample))
            : log.ReadInputs();
        foreach (var input in ReplayLimits.Enforce(inputs, path))
        {
            watched.Feed(input);
        }

        watched.Finish();
        return watched;
    }

    public void Feed(MonitorInput input)
    {
        foreach (var sink in _sinks.Where(sink => sink.Wants(input)))
        {
            sink.OnInput(input);
        }

        _monitor.Accept(input);
    }

    public void Finish()
    {
        _monitor.Finish();
        Array.ForEach(_sinks, sink => sink.Finish(CancellationToken.None));
    }

    private void Hear(MonitorEvent happening)
    {
        Assert.InRange(++_events, 0, MostEvents);
        Assert.InRange(JsonElement.Parse(Payload.Of(happening)).GetProperty("t").GetDouble(), _lastS, double.MaxValue);
        _lastS = Math.Round(happening.TimeS, 6);
        Assert.All((happening as RiskEvent)?.Hazards ?? [], hazard => Assert.True(hazard.Probability is >= 0 and <= 1));
        if (happening is HealthEvent { State: HealthState.Failed } failure)
        {
            Failures.TryAdd($"{failure.Component}", failure);
        }

        Array.ForEach(_sinks, sink => sink.OnEvent(happening));
    }
}
