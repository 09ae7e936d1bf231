namespace ReliabOnboard.InputFiles;

/// <summary>Names that a user may write in any letter case, unless two of them differ in nothing else.</summary>
/// <param name="what">What they name, for messages.</param>
internal sealed class KnownNames(string what, IEnumerable<string> names)
{
    private readonly HashSet<string> _names = [.. names];
    private Dictionary<string, List<string>>? _spellings;

    // Most files never need it.
    private Dictionary<string, List<string>> Spellings => _spellings ??= _names
        .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(alike => alike.Key, alike => alike.ToList(), StringComparer.OrdinalIgnoreCase);

    public bool Contains(string name) => _names.Contains(name);

    public void Add(string name)
    {
        if (_names.Add(name) && _spellings?.TryAdd(name, [name]) == false)
        {
            _spellings[name].Add(name);
        }
    }

    /// <summary>The name that is meant, in its own letter case.</summary>
    public string Resolve(string name, Func<Place> place) => Contains(name) ? name : Spellings.GetValueOrDefault(name) switch
    {
        [var only] => only,
        [var one, var other, ..] =>
            throw new InputException(place(), $"'{name}' could be '{one}' or '{other}'; write it in the same letter case"),
        _ => throw new InputException(place(), Spelling.Unknown(what, name, _names)),
    };

    public string Resolve(YamlValue name) => Resolve(name.Text(), () => name.Place);

    /// <summary>A map's values under the names that its keys mean.</summary>
    public Dictionary<string, YamlValue> ResolveKeys(YamlValue? map) =>
        Collect((map?.Entries() ?? []).Select(entry => (entry.Key.Text(), entry.Key.Place, entry.Value)));

    public Dictionary<string, T> ResolveKeys<T>(IReadOnlyDictionary<string, T> values, Place place) =>
        Collect(values.Select(entry => (entry.Key, place, entry.Value)));

    private Dictionary<string, T> Collect<T>(IEnumerable<(string Name, Place Place, T Value)> entries)
    {
        Dictionary<string, T> resolved = [];
        foreach (var (name, place, value) in entries)
        {
            if (!resolved.TryAdd(Resolve(name, () => place), value))
            {
                throw new InputException(place, $"'{name}' is given twice");
            }
        }

        return resolved;
    }
}
