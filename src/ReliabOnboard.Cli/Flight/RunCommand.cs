using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;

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
        var command = new Command("run", Help) { Flags.Config, Flags.Mavlink, Flags.Mqtt, Flags.Vehicle, Fallbacks, Flags.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var config = AircraftConfig.Load(parsed.GetValue(Flags.Config));
        var mode = ReadMode(parsed) ?? config.Flight.Fallbacks;
        var link = config.Flight.Link(Flags.ReadAutopilot(parsed));
        if (link is null && (config.Sensors.Setup.IsEmpty || mode == FallbackMode.Active))
        {
            throw new InputException(
                new Place(Flags.Mavlink.Name),
                "no autopilot is named; give this flag, or 'url' under 'mavlink' in the configuration");
        }

        config.Sensors.RefuseNamesOfTheAutopilot(link);
        using var log = new OperatorLog();
        var telemetry = config.FlightTelemetry(Flags.ReadBroker(parsed), Flags.ReadVehicle(parsed), log.Write);
        MonitorSink display =
            parsed.GetValue(Flags.Json) ? new JsonLinesSink(Console.OpenStandardOutput()) : new TimelineSink(Console.Out);

        // Being stopped is how a service ends.
        await new OnboardService(config, link, mode, telemetry).RunAsync(display, log.Write, interrupt);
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
