using System.CommandLine;
using ReliabOnboard.Cli.Configuration;
using ReliabOnboard.Cli.Hardware;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Cli.Recording;
using ReliabOnboard.Cli.Service;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Cli.Flight;

internal static class RunCommand
{
    private const string Help =
        "The onboard service: watch the autopilot's sensors, and advise or command fallbacks.\n"
        + "Example: reliab run --mavlink serial:/dev/serial0:921600 --fallbacks advise";

    private static readonly Option<string> Fallbacks = new("--fallbacks")
    {
        HelpName = "advise|active",
        Description = "Only announce fallbacks (the default), or command them.",
    };

    public static Command Create()
    {
        var command =
            new Command("run", Help) { Flags.Config, FlightConfig.MavlinkFlag, Flags.Mqtt, Flags.Vehicle, Fallbacks, Flags.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var config = AircraftConfig.Load(parsed.GetValue(Flags.Config));
        var mode = ReadMode(parsed) ?? config.Flight.Fallbacks;
        var link = config.Flight.Link(parsed);
        if (link is null && (config.Sensors.Setup.IsEmpty || mode == FallbackMode.Active))
        {
            throw new InputException(
                new Place(FlightConfig.MavlinkFlag.Name),
                "no autopilot is named; give this flag, or 'url' under 'mavlink' in the configuration");
        }

        config.Sensors.RefuseNamesOfTheAutopilot(link);
        using var log = new OperatorLog();
        var telemetry = config.FlightTelemetry(Flags.ReadBroker(parsed), Flags.ReadVehicle(parsed), log.Write);
        using var gpio = GpioStart.Open(config.Monitor.Outputs);
        var clock = new MonotonicClock(TimeProvider.System);
        var deck = link is null ? null : new FlightDeck(config, link, mode, gpio, clock, log.Write);
        using var publisher = telemetry is null ? null : new TelemetryPublisher(telemetry, TimeProvider.System, log.Write);

        List<IInputSource> sources = [.. deck?.Sources ?? [], .. config.Sensors.Sources(clock, log.Write)];

        // Sinks are woken in this order.
        List<MonitorSink> sinks =
        [
            .. publisher is null ? [] : new[] { new TelemetrySink(publisher, waitsForBroker: false) },
            new WatchdogSink(),
            parsed.GetValue(Flags.Json) ? new JsonLinesSink(Console.OpenStandardOutput()) : new TimelineSink(Console.Out),
            .. RecorderSink.For(config, mode, publisher, log.Write),
        ];
        if (deck is not null)
        {
            sinks.Add(new PilotSink(deck, mode, log.Write));
            log.Write($"looking for the autopilot on {link!.Address}; fallbacks: {mode.ToString().ToLowerInvariant()}");
        }

        var monitor = config.Monitor with { Fallbacks = mode };
        var plan = new ServicePlan(monitor, sources, sinks, log.Write) { Clock = clock, Obey = deck is null ? null : deck.Obey };
        plan = deck is null ? plan : Resumption.AddTo(plan, config.StateFolder, () => deck.Link.Autopilot?.UptimeS);

        // Being stopped is how a service ends.
        await ServiceHost.RunAsync(plan, interrupt);
        return ExitStatus.Done;
    }

    private static FallbackMode? ReadMode(ParseResult parsed) => parsed.GetValue(Fallbacks)?.ToLowerInvariant() switch
    {
        null => null,
        "advise" => FallbackMode.Advise,
        "active" => FallbackMode.Active,
        var other => throw new InputException(new Place(Fallbacks.Name), Spelling.Unknown("mode", other, ["advise", "active"])),
    };
}
