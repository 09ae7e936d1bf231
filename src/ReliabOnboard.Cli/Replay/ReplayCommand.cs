using System.CommandLine;
using ReliabOnboard.Cli.Configuration;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Cli.Service;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Cli.Replay;

internal static class ReplayCommand
{
    private const string Help = "Run the monitor over a flight log. It commands nothing.\nExample: reliab replay flight.bin";

    private static readonly VehicleId DefaultVehicle = VehicleId.Parse("replay", default);

    private static readonly Argument<string> Log =
        new("LOG") { Description = "ArduPilot DataFlash (.bin, .log), PX4 ULog, MAVLink tlog or CSV." };
    private static readonly Option<string> Speed = Flags.Speed("as fast as possible");

    private static readonly Option<string[]> Inject = new("--inject")
    {
        HelpName = "FAULT",
        Description = $"Add a fault to the samples, such as \"{FaultText.Example}\". May be repeated.",
    };

    public static Command Create()
    {
        var command = new Command("replay", Help) { Log, Flags.Config, Flags.Mqtt, Flags.Vehicle, Speed, Inject, Flags.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var speed = Flags.ReadSpeed(parsed, Speed) ?? double.PositiveInfinity;
        var injector =
            new FaultInjector((parsed.GetValue(Inject) ?? []).Select(text => FaultText.Parse(text, new Place(Inject.Name))));
        var config = AircraftConfig.Load(parsed.GetValue(Flags.Config));
        var vehicle = Flags.ReadVehicle(parsed) ?? config.Vehicle ?? DefaultVehicle;
        var path = parsed.GetRequiredValue(Log);
        using var notes = new OperatorLog();
        using var log = FlightLog.Open(path, warning => notes.Write($"warning: {warning}"));

        // Only the flag publishes: an aircraft's own configuration must not make an old flight appear live on the fleet's broker.
        using var publisher = Flags.ReadBroker(parsed) is { } broker
            ? new TelemetryPublisher(config.Mqtt.OptionsFor(broker, vehicle, notes.Write), TimeProvider.System, notes.Write)
            : null;
        List<MonitorSink> sinks =
            [parsed.GetValue(Flags.Json) ? new JsonLinesSink(Console.OpenStandardOutput()) : new TimelineSink(Console.Out)];
        if (publisher is not null)
        {
            sinks.Add(new TelemetrySink(publisher, waitsForBroker: true));
        }

        var source = new PacedSource(path, injector.Apply(log.ReadSamples()), speed);
        if (!await ServiceHost.RunAsync(new ServicePlan(config.Monitor, [source], sinks, notes.Write), interrupt))
        {
            return ExitStatus.Interrupted;
        }

        return injector.Missed.FirstOrDefault() is { } missed
            ? throw new InputException(
                new Place(Inject.Name), $"'{missed}' changed nothing: the log has no sample of {missed.Target} then")
            : ExitStatus.Done;
    }
}
