using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Init;

/// <summary>
/// The built-in flight model, fitted to an aircraft as the monitor would fit it. It is edited as text, to keep its comments and
/// its shorthand.
/// </summary>
internal static partial class StarterModel
{
    public const string FileName = "model.yaml";
    public const string SchemaName = "model.schema.json";

    public static string Write(Sighting seen)
    {
        var source = ModelSource.Flight;
        var fitted = source.FitTo(seen.Units.Select(unit => unit.Id).ToHashSet());
        var kept = CountParts(fitted);
        var absent = CountParts(source.Whole).Keys.Except(kept.Keys).ToHashSet();
        var dropped = source.Whole.Hazards.Select(hazard => hazard.Name).Except(fitted.Hazards.Select(hazard => hazard.Name));

        // A part's parameters are named after it, as gyro_rate is.
        bool Goes(string key) => dropped.Contains(key) || absent.Contains(key.Split('_')[0]);
        var text = source.Text.ReplaceLineEndings("\n");
        text = Entry().Replace(text, entry => Goes(entry.Groups["key"].Value) ? "" : entry.Value);
        text = Count().Replace(text, count => $"{kept[count.Groups["part"].Value]}");

        // Each clause says that something has failed, which always holds of a part that is not there.
        text = Condition().Replace(text, condition => string.Join(
            " and ", condition.Value.Split(" and ").Where(clause => !clause.Split(' ', '(', ')').Any(absent.Contains))));
        if (seen.Arms is { } arms && seen.Of(ComponentKind.Motor).Length is > 0 and var motors && motors >= arms.Count)
        {
            var places = string.Join(", ", arms.Select(arm => $"[{arm.Forward + 0.0}, {arm.Right + 0.0}]"));
            text = text.Replace("  motor_count: 4\n", $"  motor_count: {motors}\n")
                .Replace("  load: motor_load\n", $"  load: motor_load\n  arms: [{places}]\n");
        }

        return $"""
            # yaml-language-server: $schema={SchemaName}
            # The aircraft that `reliab init` found {Quoting.Prose(seen.Origin)}.
            # The counts are for `reliab analyze` and `report`. In flight the monitor counts the units that report.
            {text[text.IndexOf("# Rates", StringComparison.Ordinal)..]}
            """;

        Dictionary<string, int> CountParts(Model model) => model.Variables
            .Select(variable => source.ComponentOf(variable.Name)).OfType<ComponentId>()
            .CountBy(id => id.Kind.Name).ToDictionary();
    }

    // An entry of a section, with the lines below it. The safety case has its entries one level further in.
    [GeneratedRegex(@"^(?<indent> +)(?!(?:items|effects):)(?<key>\w+):.*\n(?:\k<indent> .*\n)*", RegexOptions.Multiline)]
    private static partial Regex Entry();

    [GeneratedRegex(@"(?<=^ +(?<part>[a-z]+)_count: )\d+", RegexOptions.Multiline)]
    private static partial Regex Count();

    [GeneratedRegex("(?<=^ +when: ).*", RegexOptions.Multiline)]
    private static partial Regex Condition();
}
