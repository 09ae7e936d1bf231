using System.Globalization;
using System.Text.Json;
using YamlDotNet.RepresentationModel;

namespace ReliabOnboard.Reliability.Input;

/// <summary>A node of a user's YAML file that knows its place, so that every complaint can name it.</summary>
internal readonly struct YamlValue(YamlNode node, string source)
{
    public Place Place => new(source, node.Start.Line, node.Start.Column);

    public bool IsMap => node is YamlMappingNode;

    public bool IsList => node is YamlSequenceNode;

    private bool IsEmpty => node is YamlScalarNode { Value: null or "" };

    public InputException Error(string cause) => new(Place, cause);

    public string Text() => (node as YamlScalarNode)?.Value ?? throw Error("expected a single value here");

    public double Number(double min = double.MinValue, double max = double.MaxValue)
    {
        if (!double.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
        {
            throw Error($"'{Text()}' is not a number");
        }

        return value < min ? throw Error($"{Text()} is below the least allowed value, {min}")
            : value > max ? throw Error($"{Text()} is above the greatest allowed value, {max}")
            : value;
    }

    public int WholeNumber(int min = int.MinValue, int max = int.MaxValue)
    {
        var value = Number(min, max);
        return double.IsInteger(value) ? (int)value : throw Error($"{Text()} is not a whole number");
    }

    public double Seconds() => Durations.ParseSeconds(Text(), Place);

    public bool Flag() => Text().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw Error($"'{Text()}' is neither true nor false"),
    };

    /// <summary>One of an enum's members, spelled in snake case.</summary>
    public T Choice<T>(string what)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>().ToDictionary(
            member => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString()), StringComparer.OrdinalIgnoreCase);
        return members.TryGetValue(Text(), out var choice) ? choice : throw Error(Spelling.Unknown(what, Text(), members.Keys));
    }

    public IReadOnlyList<YamlValue> Items()
    {
        var file = source;
        return node is YamlSequenceNode list ? [.. list.Children.Select(item => new YamlValue(item, file))]
            : IsEmpty ? []
            : throw Error("expected a list here");
    }

    /// <summary>A map whose keys the user chooses, in file order.</summary>
    public IReadOnlyList<(YamlValue Key, YamlValue Value)> Entries()
    {
        var file = source;
        return node is YamlMappingNode map
            ? [.. map.Children.Select(entry => (new YamlValue(entry.Key, file), new YamlValue(entry.Value, file)))]
            : IsEmpty ? []
            : throw Error("expected 'name: value' entries here");
    }

    /// <summary>A map with fixed keys. Any other key is refused, so that a typo never passes in silence.</summary>
    public YamlFields Fields(params IReadOnlyList<string> keys) => new(this, keys);
}
