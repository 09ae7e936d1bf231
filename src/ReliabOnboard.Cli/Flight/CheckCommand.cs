using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.PreflightCheck;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Cli.Flight;

internal static class CheckCommand
{
    private const string Help =
        "Validate a configuration, and probe the autopilot, any added sensors, the broker and the recorder: go or no-go.\n"
        + "It commands nothing. The exit status is 0 for go, and 1 for no-go.\n"
        + "Example: reliab check --config aircraft.yaml";

    public static Command Create()
    {
        var command = new Command("check", Help) { Flags.Config, Flags.Mavlink };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var path = parsed.GetValue(Flags.Config);
        var config = AircraftConfig.Load(path);
        var link = config.Flight.Link(Flags.ReadAutopilot(parsed));
        config.Sensors.RefuseNamesOfTheAutopilot(link);
        config.Flight.ReadSigningKey();
        var telemetry = config.FlightTelemetry(broker: null, vehicle: null, Console.Error.WriteLine);

        Console.WriteLine($"configuration  {path ?? "none given: the defaults"}");
        if (config.Monitor.Model.Whole.HoverLoad is null)
        {
            Console.WriteLine(
                "model          has no 'propulsion': motor faults and loss of control are told, but not in the risk");
        }

        if (telemetry is null)
        {
            Console.WriteLine("telemetry      off: no broker is configured");
        }
        else
        {
            Console.WriteLine($"telemetry      {new Topics(telemetry.Vehicle).All} on {telemetry.Broker}");
            Console.WriteLine($"outbox         {OutboxJournal.PathIn(config.StateFolder, telemetry.Vehicle)}");
        }

        List<string> findings =
        [
            .. await OutletCheck.RunAsync(config, telemetry, Console.Out, interrupt),
            .. telemetry is { Broker.UsesTls: true } ? ClockCheck.Findings(DateTimeOffset.UtcNow) : [],
            .. CompanionCheck.Run(config, new CompanionGauges(config.StateFolder), Console.Out),
            .. new HardwareCheck(config.Sensors, Console.Out).Run(),
            .. await Probe.RunAsync(
                config, link, Console.Out, briefing => Console.WriteLine(BriefingText.Of(briefing)), interrupt),
        ];
        if (findings.Count > 0)
        {
            Console.WriteLine($"NO-GO:{string.Concat(findings.Select(finding => $"\n  {Wording.Printable(finding)}"))}");
            return ExitStatus.CheckFailed;
        }

        Console.WriteLine(link is null && config.Sensors.Setup.IsEmpty
            ? "GO: the configuration and the model are valid. No autopilot is named, so none was probed."
            : "GO: the configuration is valid, and every component is healthy.");
        return ExitStatus.Done;
    }
}
