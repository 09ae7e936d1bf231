namespace ReliabOnboard.InputFiles;

internal sealed class YamlFields(YamlValue map, IReadOnlyList<string> keys)
{
    private readonly Dictionary<string, YamlValue> _values = new KnownNames("key", keys).ResolveKeys(map);

    public YamlValue Map { get; } = map;

    public YamlValue? Optional(string key) => _values.TryGetValue(key, out var value) ? value : null;

    public YamlValue Required(string key) => Optional(key) ?? throw Map.Error($"'{key}' is missing");
}
