using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Flight;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.Recording;
using ReliabOnboard.Service.Sinks;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service;

/// <summary>What flies: the aircraft's sources and sinks, put together around the monitor.</summary>
/// <param name="link">Null with only sensors of its own.</param>
/// <param name="telemetry">Null without a broker.</param>
internal sealed class OnboardService(AircraftConfig config, LinkOptions? link, FallbackMode mode, TelemetryOptions? telemetry)
{
    /// <param name="display">Shows the events to whoever started the service.</param>
    /// <param name="log">Takes whole lines for the operator, from any thread.</param>
    public async Task RunAsync(MonitorSink display, Action<string> log, CancellationToken stop)
    {
        using var gpio = GpioStart.Open(config.Monitor.Outputs);
        var clock = new MonotonicClock(TimeProvider.System);
        var deck = link is null ? null : new FlightDeck(config, link, mode, gpio, clock, log);

        // Sensors of our own measure in this computer's time, whatever the autopilot's does.
        clock.Pacemaker = config.Sensors.Setup.IsEmpty ? () => deck?.Link.Autopilot?.UptimeS : null;
        using var publisher = telemetry is null ? null : new TelemetryPublisher(telemetry, TimeProvider.System, log);
        var companion = new CompanionSource(new CompanionGauges(config.StateFolder), clock);
        List<IInputSource> sources = [.. deck?.Sources ?? [], .. config.Sensors.Sources(clock, log), companion];

        // Sinks are woken in this order.
        List<MonitorSink> sinks =
        [
            .. publisher is null ? [] : new[] { new TelemetrySink(publisher, waitsForBroker: false) },
            new WatchdogSink(),
            companion,
            display,
            .. RecorderSink.For(config, mode, publisher, log, new UtcClock(clock, () => deck?.Link.Autopilot?.Utc.Start)),
        ];
        if (deck is not null)
        {
            sinks.Add(new PilotSink(deck, mode, config.Monitor, log));
            log($"looking for the autopilot on {link!.Address}; fallbacks: {mode.ToString().ToLowerInvariant()}");
        }

        var monitor = config.Monitor with { Fallbacks = mode };
        var plan = new ServicePlan(monitor, sources, sinks, log) { Clock = clock, Obey = deck is null ? null : deck.Obey };
        plan = deck is null ? plan : Resumption.AddTo(plan, config.StateFolder, () => deck.Link.Autopilot?.UptimeS);
        await ServiceHost.RunAsync(plan, stop);
    }
}
