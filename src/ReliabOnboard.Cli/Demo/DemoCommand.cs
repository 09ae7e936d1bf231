using System.CommandLine;
using System.Globalization;
using System.Net.Sockets;
using ReliabOnboard.Cli.Configuration;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Cli.Service;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Simulation.Scenarios;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Broker;
using ReliabOnboard.Telemetry.Publishing;
using Spectre.Console;

namespace ReliabOnboard.Cli.Demo;

internal static class DemoCommand
{
    private const string Help =
        "Fly a simulated aircraft through faults, with a broker on loopback.\nExample: reliab demo --speed 4";

    private static readonly VehicleId Vehicle = VehicleId.Parse("demo", default);

    private static readonly Option<string> Speed = Flags.Speed("1");
    private static readonly Option<string> MqttPort =
        new("--mqtt-port") { HelpName = "N", Description = "The broker's port. Default: a free one." };

    private static readonly Option<string> ScenarioName = new("--scenario")
    {
        HelpName = "NAME",
        Description = $"A scenario file, or one of {string.Join(", ", Scenario.Names)}. Default: {Scenario.DefaultName}.",
    };

    public static Command Create()
    {
        var command = new Command("demo", Help) { ScenarioName, Speed, MqttPort, Flags.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var scenario = Scenario.Load(parsed.GetValue(ScenarioName) ?? Scenario.DefaultName, new Place(ScenarioName.Name));
        var pilot = new SimulatedPilot(scenario, Flags.ReadSpeed(parsed, Speed) ?? 1);
        await using var broker = await StartBrokerAsync(parsed.GetValue(MqttPort) ?? "0");
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .WriteLine(Wording.Printable($"{scenario.Name}: {scenario.Description}"));
        await Console.Error.WriteLineAsync(
            $"Listen in: mosquitto_sub -h {broker.Address.Host} -p {broker.Address.Port} -v -t '{new Topics(Vehicle).All}'");

        using var notes = new OperatorLog();
        var telemetry = new TelemetryOptions(broker.Address, Vehicle);
        using var publisher = new TelemetryPublisher(telemetry, TimeProvider.System, notes.Write);
        MonitorSink display = parsed.GetValue(Flags.Json) ? new JsonLinesSink(Console.OpenStandardOutput())
            : CanDraw() ? new Dashboard(scenario.Name)
            : new TimelineSink(Console.Out);
        MonitorSink[] sinks = [display, pilot, new TelemetrySink(publisher, waitsForBroker: true)];
        var plan = new ServicePlan(AircraftConfig.Load(path: null).Monitor, [pilot], sinks, notes.Write);
        var flight = ServiceHost.RunAsync(plan, interrupt);
        if (display is Dashboard dashboard)
        {
            await dashboard.ShowAsync(AnsiConsole.Console, flight);
        }

        await flight;
        return ExitStatus.Done;
    }

    private static bool CanDraw() =>
        !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
            && AnsiConsole.Profile.Capabilities.Ansi;

    private static async Task<EmbeddedBroker> StartBrokerAsync(string portText)
    {
        var place = new Place(MqttPort.Name);
        if (!ushort.TryParse(portText, CultureInfo.InvariantCulture, out var port))
        {
            throw new InputException(place, $"'{portText}' is not a port; write a number from 1 to {ushort.MaxValue}");
        }

        try
        {
            return await EmbeddedBroker.StartAsync(port);
        }
        catch (SocketException error)
        {
            throw new InputException(place, $"cannot listen on port {port}: {error.Message}");
        }
    }
}
