using System.CommandLine;
using System.Globalization;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Models;

/// <summary>The model file, its parameters and the time: what every command that studies a model takes.</summary>
internal sealed class ModelOptions
{
    private const string DefaultTime = "20h";

    private readonly Argument<string> _file = new("MODEL") { Description = "A YAML model or an Open-PSA XML fault tree" };
    private readonly Option<string> _time =
        new("--time") { HelpName = "T", Description = $"The mission time, with s, min or h [default: {DefaultTime}]" };

    private readonly Option<string[]> _set = Assignments("--set", "Gives a parameter another value; may be repeated");

    public ModelOptions(Command command)
    {
        command.Add(_file);
        command.Add(_time);
        command.Add(_set);
    }

    public static Option<string[]> Assignments(string flag, string description) =>
        new(flag) { HelpName = "NAME=VALUE", Description = description, Arity = ArgumentArity.OneOrMore };

    public static Dictionary<string, double> ReadAssignments(ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> values = [];
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (text.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                || !double.IsFinite(value))
            {
                throw new InputException(new Place(option.Name), $"'{text}' is not NAME=NUMBER");
            }

            if (!values.TryAdd(name, value))
            {
                throw new InputException(new Place(option.Name), $"'{name}' is given twice");
            }
        }

        return values;
    }

    public Model ReadModel(ParseResult parsed) => ModelFile.Read(parsed.GetRequiredValue(_file), ReadAssignments(parsed, _set));

    public double ReadHours(ParseResult parsed) =>
        Durations.ParseSeconds(parsed.GetValue(_time) ?? DefaultTime, new Place(_time.Name)) / 3600;
}
