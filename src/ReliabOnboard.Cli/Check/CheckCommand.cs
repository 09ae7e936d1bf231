using System.CommandLine;
using ReliabOnboard.Cli.Configuration;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Cli.Check;

internal static class CheckCommand
{
    private const string Help =
        "Validate a configuration, its model and its secrets.\nExample: reliab check --config aircraft.yaml";

    public static Command Create()
    {
        var command = new Command("check", Help) { Flags.Config };
        command.SetAction(parsed => Run(parsed.GetValue(Flags.Config)));
        return command;
    }

    private static int Run(string? path)
    {
        var config = AircraftConfig.Load(path);
        var telemetry = config.FlightTelemetry(broker: null, vehicle: null, Console.Error.WriteLine);

        Console.WriteLine($"configuration  {path ?? "none given: the defaults"}");
        if (telemetry is null)
        {
            Console.WriteLine("telemetry      off: no broker is configured");
        }
        else
        {
            Console.WriteLine($"telemetry      {new Topics(telemetry.Vehicle).All} on {telemetry.Broker} (not contacted)");
            Console.WriteLine($"outbox         {OutboxJournal.PathIn(config.StateFolder, telemetry.Vehicle)}");
        }

        Console.WriteLine("GO: the configuration and the model are valid. No hardware was probed.");
        return ExitStatus.Done;
    }
}
