using System.CommandLine;
using System.Globalization;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Models;

/// <summary>The model file, its parameters and the time: what every command that studies a model takes.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _file = new("MODEL") { Description = "A YAML model or an Open-PSA XML fault tree" };
    private readonly ModelSettings _settings;

    public ModelOptions(Command command)
    {
        command.Add(_file);
        _settings = new ModelSettings(command);
    }

    public static Option<string[]> Assignments(string flag, string description) =>
        new(flag) { HelpName = "NAME=VALUE", Description = description, Arity = ArgumentArity.OneOrMore };

    /// <summary>Null unless the text is NAME=NUMBER, with a finite number.</summary>
    public static (string Name, double Value)? ParseAssignment(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [var name, var number]
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? (name, value)
            : null;

    public static Dictionary<string, double> ReadAssignments(ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> values = [];
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (ParseAssignment(text) is not ({ Length: > 0 } name, var value))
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

    public Model ReadModel(ParseResult parsed) => ModelFile.Read(parsed.GetRequiredValue(_file), _settings.ReadValues(parsed));

    public double ReadHours(ParseResult parsed) => _settings.ReadHours(parsed);
}
