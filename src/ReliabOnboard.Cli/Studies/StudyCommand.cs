using System.CommandLine;
using System.Globalization;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;

namespace ReliabOnboard.Cli.Studies;

/// <summary>A command that computes a <see cref="Sheet"/>, with progress, Ctrl-C and <c>--json</c>.</summary>
internal abstract class StudyCommand
{
    private readonly Option<bool> _json = new("--json") { Description = "Writes one JSON object" };

    protected StudyCommand(string name, string description, string example)
    {
        Command = new Command(name, $"{description}\nExample: reliab {name} {example}") { _json };
        Command.SetAction(async (parsed, stop) =>
        {
            var sheet = await ProgressLine.RunAsync(work => Study(parsed, work), stop);
            await Console.Out.WriteAsync(sheet.Write(parsed.GetValue(_json)));
            return ExitStatus.Done;
        });
    }

    public Command Command { get; }

    public static double ParseNumber(string text, Place place, double min = double.MinValue, double max = double.MaxValue) =>
        !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value)
            ? throw new InputException(place, $"'{text}' is not a number")
            : NumberReader.Within(value, min, max, place);

    protected static double? Number(
        ParseResult parsed, Option<string> flag, double min = double.MinValue, double max = double.MaxValue) =>
        parsed.GetValue(flag) is { } text ? ParseNumber(text, new Place(flag.Name), min, max) : null;

    protected abstract Sheet Study(ParseResult parsed, Work work);

    protected Option<string> Flag(string name, string valueName, string description) =>
        Added(new Option<string>(name) { HelpName = valueName, Description = description });

    protected T Added<T>(T option)
        where T : Option
    {
        Command.Add(option);
        return option;
    }
}
