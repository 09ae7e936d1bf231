using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Init;

internal static class InitCommand
{
    private const string Help =
        "Write a commented configuration and model for your aircraft, from a log or a live autopilot.\n"
        + "It replaces no file, and asks an autopilot only for its data.\n"
        + "Example: reliab init flight.bin --out my-aircraft\n"
        + "Example: reliab init --mavlink serial:/dev/serial0:921600 --i2c 1 --spi 0";

    private static readonly Argument<string?> Log = new("LOG")
    {
        Description = "A flight of this aircraft: DataFlash (.bin, .log), ULog, tlog, CSV, or a recording (.mcap).",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Out =
        new("--out") { HelpName = "FOLDER", Description = "Where to write. Default: the current folder." };

    public static Command Create()
    {
        var command = new Command("init", Help) { Log, Flags.Mavlink, WiredChips.I2c, WiredChips.Spi, Out };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var (log, url) = (parsed.GetValue(Log), parsed.GetValue(Flags.Mavlink));
        var isWiredOnly = log is null && url is null && WiredChips.AreNamed(parsed);
        if ((log is null) == (url is null) && !isWiredOnly)
        {
            throw new InputException(new Place("init"), "give either a flight log or --mavlink URL. See 'reliab init --help'");
        }

        var folder = parsed.GetValue(Out) ?? "";
        var (configPath, modelPath) = (Path.Combine(folder, StarterConfig.FileName), Path.Combine(folder, StarterModel.FileName));
        NewFiles.RefuseExisting(isWiredOnly ? [configPath] : [configPath, modelPath]);

        var wired = new StarterHardware(WiredChips.Find(parsed));
        wired.Found.ForEach(Console.WriteLine);
        if (isWiredOnly)
        {
            return WiredOnly.Write(wired, folder, Schema(StarterConfig.SchemaName));
        }

        var seen = Flags.ReadAutopilot(parsed) is { } address
            ? await LiveSurvey.RunAsync(address, interrupt)
            : Read(log!, interrupt);
        NewFiles.WriteAll(
            (configPath, StarterConfig.Write(seen) + wired.Yaml),
            (modelPath, StarterModel.Write(seen)),
            (Path.Combine(folder, StarterConfig.SchemaName), Schema(StarterConfig.SchemaName)),
            (Path.Combine(folder, StarterModel.SchemaName), Schema(StarterModel.SchemaName)));

        Console.WriteLine($"Found {Quoting.Prose(seen.Origin)}:");
        Console.WriteLine(string.Join('\n', TextTable.Lines(seen.Table())));
        Console.WriteLine(BriefingText.Of(seen.Briefing!));
        foreach (var warning in Advice.For(seen))
        {
            await Console.Error.WriteLineAsync($"warning: {warning}");
        }

        Console.WriteLine($"Wrote {Quoting.Prose(configPath)} and {Quoting.Prose(modelPath)}, with their schemas for editors.");
        Console.WriteLine("Fallbacks are advice only. The model's failure rates are illustrative until you put in your own.");
        Console.WriteLine($"Next:\n{string.Join('\n', NextCommands(log, configPath, modelPath))}");
        return ExitStatus.Done;
    }

    private static Sighting Read(string path, CancellationToken interrupt)
    {
        using var log = FlightLog.Open(path, warning => Console.Error.WriteLine($"warning: {Quoting.Prose(warning)}"));
        var survey = new Survey();
        foreach (var input in log.ReadFlight())
        {
            interrupt.ThrowIfCancellationRequested();
            survey.Accept(input);
        }

        return survey.Finish($"in {Path.GetFileName(path)}") is { HasSensors: true } seen
            ? seen
            : throw new InputException(
                new Place(path), "the log shows no gyro, accelerometer, magnetometer, barometer or GNSS receiver");
    }

    private static string Schema(string name)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static IEnumerable<string> NextCommands(string? log, string configPath, string modelPath)
    {
        var (config, model) = (Quoting.ShellPath(configPath), Quoting.ShellPath(modelPath));
        var link = log is null ? "" : $" --mavlink {StarterConfig.ExampleUrl}";
        string[][] replay =
            log is null ? [] : [[$"reliab replay {Quoting.ShellPath(log)} --config {config}", "# what it would have said"]];
        return TextTable.Lines(
        [
            .. replay,
            [$"reliab analyze {model} --time 15min", "# hazards and their causes"],
            [$"reliab report {model} --time 15min --out safety-case", "# the safety case"],
            [$"reliab check --config {config}{link}", "# on the aircraft: go or no-go"],
            [$"reliab run --config {config}{link}", "# fly in advise mode"],
        ]);
    }
}
