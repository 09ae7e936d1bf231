using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Calibration;

internal static class CalibrateCommand
{
    private const string Help =
        "Find and save the offsets of the sensors that are wired to this computer.\n"
        + "Example: reliab calibrate --config /etc/reliab/reliab.yaml gyro mag";

    private static readonly Dictionary<string, ComponentKind> KindByName =
        Correction.Kinds.ToDictionary(kind => kind.Name, StringComparer.OrdinalIgnoreCase);

    private static readonly Argument<string[]> Kinds = new("KIND")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = $"Any of {string.Join(", ", KindByName.Keys)}. Default: all.",
    };

    public static Command Create()
    {
        var command = new Command("calibrate", Help) { Kinds, Flags.Config };
        command.SetAction((parsed, interrupt) => Task.Run(() => Run(parsed, interrupt), CancellationToken.None));
        return command;
    }

    private static int Run(ParseResult parsed, CancellationToken interrupt)
    {
        var path = parsed.GetValue(Flags.Config);
        var sensors = AircraftConfig.Load(path).Sensors;
        var kinds = parsed.GetValue(Kinds) is [_, ..] names ? [.. names.Select(ReadKind)] : Correction.Kinds;
        if (!sensors.Setup.Units.Any(unit => kinds.Contains(unit.Id.Kind)))
        {
            throw new InputException(
                new Place(path ?? Flags.Config.Name), "'hardware' names no such sensor, so there is nothing to calibrate");
        }

        using var log = new OperatorLog();
        var isComplete = new CalibrationRun(sensors, Console.Out, log.Write).Run(kinds, interrupt);
        return isComplete ? ExitStatus.Done : ExitStatus.CheckFailed;
    }

    private static ComponentKind ReadKind(string name) => KindByName.TryGetValue(name, out var kind)
        ? kind
        : throw new InputException(new Place(Kinds.Name), Spelling.Unknown("kind", name, KindByName.Keys));
}
