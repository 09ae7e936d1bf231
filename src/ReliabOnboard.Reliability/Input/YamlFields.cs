namespace ReliabOnboard.Reliability.Input;

internal sealed class YamlFields
{
    private readonly Dictionary<string, YamlValue> _values = new(StringComparer.OrdinalIgnoreCase);

    public YamlFields(YamlValue map, IReadOnlyList<string> keys)
    {
        Map = map;
        foreach (var (key, value) in map.Entries())
        {
            if (!keys.Contains(key.Text(), StringComparer.OrdinalIgnoreCase))
            {
                throw key.Error(Spelling.Unknown("key", key.Text(), keys));
            }

            if (!_values.TryAdd(key.Text(), value))
            {
                throw key.Error($"'{key.Text()}' is given twice");
            }
        }
    }

    public YamlValue Map { get; }

    public YamlValue? Optional(string key) => _values.TryGetValue(key, out var value) ? value : null;

    public YamlValue Required(string key) => Optional(key) ?? throw Map.Error($"'{key}' is missing");
}
