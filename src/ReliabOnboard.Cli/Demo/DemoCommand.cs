using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Ground;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.Sinks;
using ReliabOnboard.Simulation.Scenarios;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Broker;
using ReliabOnboard.Telemetry.Publishing;
using Spectre.Console;

namespace ReliabOnboard.Cli.Demo;

internal static class DemoCommand
{
    private const string Help =
        "Watch the monitor on a simulated flight with faults, in the terminal and in a browser.\n"
        + "Example: reliab demo --speed 4";

    private static readonly VehicleId Vehicle = VehicleId.Parse("demo", default);

    private static readonly Option<string> Speed = Flags.Speed("1");
    private static readonly Option<string> Port =
        new("--port") { HelpName = "N", Description = "The ground station's port. Default: a free one." };

    private static readonly Option<string> MqttPort =
        new("--mqtt-port") { HelpName = "N", Description = "The broker's port. Default: a free one." };

    private static readonly Option<string> ScenarioName = new("--scenario")
    {
        HelpName = "NAME",
        Description = $"A scenario file, or one of {string.Join(", ", Scenario.Names)}. Default: {Scenario.DefaultName}.",
    };

    public static Command Create()
    {
        var command = new Command("demo", Help) { ScenarioName, Speed, Port, MqttPort, Flags.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var scenario = Scenario.Load(parsed.GetValue(ScenarioName) ?? Scenario.DefaultName, new Place(ScenarioName.Name));
        var pilot = new SimulatedPilot(scenario, Flags.ReadSpeed(parsed, Speed) ?? 1);
        using var notes = new OperatorLog();
        await using var broker = await StartBrokerAsync(Flags.ReadPort(parsed, MqttPort) ?? 0);
        var ground = new GroundOptions(broker.Address, new IPEndPoint(IPAddress.Loopback, Flags.ReadPort(parsed, Port) ?? 0));
        await using var station = await GroundStation.StartAsync(ground, TimeProvider.System, notes.Write);
        await station.FirstAttempt.WaitAsync(interrupt);
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .WriteLine(Wording.Printable($"{scenario.Name}: {scenario.Description}"));
        await Console.Error.WriteLineAsync($"Ground station: {station.Address}");
        await Console.Error.WriteLineAsync(
            $"Listen in: mosquitto_sub -h {broker.Address.Host} -p {broker.Address.Port} -v -t '{new Topics(Vehicle).All}'");

        var telemetry = new TelemetryOptions(broker.Address, Vehicle);
        using var publisher = new TelemetryPublisher(telemetry, TimeProvider.System, notes.Write);
        MonitorSink display = parsed.GetValue(Flags.Json) ? new JsonLinesSink(Console.OpenStandardOutput())
            : CanDraw() ? new Dashboard(scenario.Name)
            : new TimelineSink(Console.Out);
        MonitorSink[] sinks = [display, pilot, new TelemetrySink(publisher, waitsForBroker: true)];
        var monitor = AircraftConfig.Load(path: null).Monitor with { Wiring = scenario.Wiring };
        var plan = new ServicePlan(monitor, [pilot], sinks, notes.Write);
        var flight = ServiceHost.RunAsync(plan, OutputReader.UntilItLeaves(interrupt));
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

    private static async Task<EmbeddedBroker> StartBrokerAsync(int port)
    {
        try
        {
            return await EmbeddedBroker.StartAsync(port);
        }
        catch (SocketException error)
        {
            throw new InputException(new Place(MqttPort.Name), $"cannot listen on port {port}: {error.Message}");
        }
    }
}
