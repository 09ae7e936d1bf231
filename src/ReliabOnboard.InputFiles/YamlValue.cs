using System.Text.Json;

namespace ReliabOnboard.InputFiles;

/// <summary>A node of a user's YAML file that knows its place, so that every complaint can name it.</summary>
internal readonly struct YamlValue(YamlNode node, YamlFile file)
{
    public Place Place => new(file.Source, node.Line, node.Column);

    public bool IsMap => node.IsMap;

    public bool IsList => node is { Children: not null, IsMap: false };

    public NumberReader Numbers => file.Numbers;

    public InputException Error(string cause) => new(Place, cause);

    public string Text() => node.Text ?? throw Error("expected a single value here");

    public double Number(double min = double.MinValue, double max = double.MaxValue)
    {
        var value = this;
        return NumberReader.Within(Numbers.Read(Text(), () => value.Place), min, max, Place);
    }

    public int WholeNumber(int min = int.MinValue, int max = int.MaxValue) => Whole(Number(min, max));

    /// <summary>Refuses a number that was read from this value, if it has a fraction.</summary>
    public int Whole(double number) => double.IsInteger(number) ? (int)number : throw Error($"{number} is not a whole number");

    public double Seconds() => Durations.ParseSeconds(Text(), Place, Numbers);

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
        var members = Enum.GetValues<T>().ToDictionary(member => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString()));
        return members[OneOf(what, members.Keys)];
    }

    /// <summary>The name that it means, in that name's own letter case.</summary>
    public string OneOf(string what, IEnumerable<string> names) => new KnownNames(what, names).Resolve(this);

    public IReadOnlyList<YamlValue> Items() => IsList ? Wrap(node.Children!)
        : node.Text is "" ? []
        : throw Error("expected a list here");

    /// <summary>A list of so many numbers; null if it has more or fewer. The count tells [0,5, 2] from [0,5,2].</summary>
    public IReadOnlyList<YamlValue>? Items(int count)
    {
        if (Items() is var items && items.Count <= count)
        {
            return items.Count == count ? items : null;
        }

        List<YamlNode> joined = [];
        foreach (var item in items.Count <= 2 * count ? node.Children! : [])
        {
            if (joined is [.., var last] && last.MayRunInto(item))
            {
                joined[^1] = last with { Text = $"{last.Text},{item.Text}", End = item.End };
            }
            else
            {
                joined.Add(item);
            }
        }

        return joined.Count == count ? Wrap(joined) : null;
    }

    /// <summary>A map whose keys the user chooses, in file order.</summary>
    public IReadOnlyList<(YamlValue Key, YamlValue Value)> Entries() =>
        IsMap ? [.. Wrap(node.Children!).Chunk(2).Select(entry => (entry[0], entry[1]))]
        : node.Text is "" ? []
        : throw Error("expected 'name: value' entries here");

    /// <summary>A map with fixed keys. Any other key is refused, so that a typo never passes in silence.</summary>
    public YamlFields Fields(params IReadOnlyList<string> keys) => new(this, keys);

    /// <summary>Finds an offset into the text. YAML folds lines and drops quotes, but keeps every other visible letter.</summary>
    public Place PlaceWithin(int offset)
    {
        var written = file.Text.AsSpan(Math.Min(node.Start, file.Text.Length));
        var opening = written is ['|' or '>', ..] ? written.IndexOf('\n')
            : written is ['"' or '\'', ..] || (Typography.StartsWithQuote(written) && !Typography.StartsWithQuote(Text())) ? 1
            : 0;
        var lettersBefore = Math.Min(Visible(Text()[..offset]), Visible(Text()) - 1);
        var (line, column) = (node.Line, node.Column);
        for (var i = 0; i < written.Length && lettersBefore >= 0; i++)
        {
            if (i >= opening && !char.IsWhiteSpace(written[i]) && lettersBefore-- == 0)
            {
                return new Place(file.Source, line, column);
            }

            (line, column) = written[i] == '\n' ? (line + 1, 1) : (line, column + 1);
        }

        return Place;

        static int Visible(string letters) => letters.Count(letter => !char.IsWhiteSpace(letter));
    }

    private List<YamlValue> Wrap(List<YamlNode> nodes)
    {
        var owner = file;
        return nodes.ConvertAll(child => new YamlValue(child, owner));
    }
}
