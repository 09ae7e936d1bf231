using System.CommandLine;
using System.Globalization;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Models;

/// <summary>Flags that take NAME=NUMBER, any number of times.</summary>
internal static class Assignments
{
    public static Option<string[]> Flag(string flag, string description) =>
        new(flag) { HelpName = "NAME=VALUE", Description = description, Arity = ArgumentArity.OneOrMore };

    /// <summary>Null unless the text is NAME=NUMBER, with a finite number.</summary>
    public static (string Name, double Value)? Parse(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [var name, var number]
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? (name, value)
            : null;

    public static Dictionary<string, double> Read(ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> values = [];
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (Parse(text) is not ({ Length: > 0 } name, var value))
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
}
