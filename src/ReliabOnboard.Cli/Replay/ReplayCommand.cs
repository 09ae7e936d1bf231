using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.Recording;
using ReliabOnboard.Service.Sinks;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Cli.Replay;

internal static class ReplayCommand
{
    private const string Help = "Run the monitor over a flight log. It commands nothing.\nExample: reliab replay flight.bin";

    private static readonly VehicleId DefaultVehicle = VehicleId.Parse("replay", default);

    private static readonly Argument<string> Log = LogArgument.Create();
    private static readonly Option<string> Speed = Flags.Speed("as fast as possible");

    private static readonly Option<string[]> Inject = new("--inject")
    {
        HelpName = "FAULT",
        Description = $"Add a fault to the samples, such as \"{FaultText.Example}\". May be repeated.",
    };

    public static Command Create()
    {
        var command = new Command("replay", Help) { Log, Flags.Config, Flags.Mqtt, Flags.Vehicle, Speed, Inject, Flags.Json };
        command.Add(DebriefSink.Flag);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var speed = Flags.ReadSpeed(parsed, Speed) ?? double.PositiveInfinity;
        var faults = Array.ConvertAll(parsed.GetValue(Inject) ?? [], text => FaultText.Parse(text, new Place(Inject.Name)));
        var injector = new FaultInjector(faults);
        var given = parsed.GetValue(Flags.Config) is { } file ? AircraftConfig.Load(file) : null;
        var path = parsed.GetRequiredValue(Log);
        using var notes = new OperatorLog();
        using var log = FlightLog.Open(path, warning => notes.Write($"warning: {warning}"));
        var recorded = given is null && log.Recording is { } header ? RecordedConfig.Read(header, path, notes.Write) : null;
        var config = given ?? recorded ?? AircraftConfig.Load(path: null);

        // A recording lends only the monitor's settings: its vehicle id, login and file names are not the user's word.
        var mqtt = given?.Mqtt ?? new MqttConfig();
        var vehicle = Flags.ReadVehicle(parsed) ?? given?.Vehicle ?? DefaultVehicle;

        // Only the flag publishes: an aircraft's own configuration must not make an old flight appear live on the fleet's broker.
        using var publisher = Flags.ReadBroker(parsed) is { } broker
            ? new TelemetryPublisher(mqtt.OptionsFor(broker, vehicle, notes.Write), TimeProvider.System, notes.Write)
            : null;
        List<MonitorSink> sinks =
            [parsed.GetValue(Flags.Json) ? new JsonLinesSink(Console.OpenStandardOutput()) : new TimelineSink(Console.Out)];
        if (parsed.GetValue(DebriefSink.Flag) is { } page)
        {
            sinks.Add(new DebriefSink(page, path, parsed.GetValue(Inject) ?? []));
        }

        if (publisher is not null)
        {
            sinks.Add(new TelemetrySink(publisher, waitsForBroker: true));
        }

        // The autopilot's recorded answers fit only the flight as it was. With anything changed, they are left out.
        var (monitor, inputs) = recorded is not null && faults is []
            ? (config.Monitor with { Fallbacks = log.Recording!.Fallbacks }, log.ReadInputs())
            : (config.Monitor, faults is [] ? log.ReadFlight() : log.ReadFlight(injector.Apply).Select(WithoutEstimator));
        var source = new PacedSource(path, ReplayLimits.Enforce(inputs, path), speed);
        var plan = new ServicePlan(monitor, [source], sinks, notes.Write);
        if (!await ServiceHost.RunAsync(plan, OutputReader.UntilItLeaves(interrupt)))
        {
            return interrupt.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Done;
        }

        return injector.Missed.FirstOrDefault() is { } missed
            ? throw new InputException(
                new Place(Inject.Name), $"'{missed}' changed nothing: the log has no sample of {missed.Target} then")
            : ExitStatus.Done;
    }

    // The autopilot never met the injected fault, so its word that all is well means nothing.
    private static MonitorInput WithoutEstimator(MonitorInput input) => input.Control is AutopilotReport report
        ? MonitorInput.Of(report with { HasPosition = null, HasHeight = null })
        : input;
}
