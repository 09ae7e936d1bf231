using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Design;

/// <summary>
/// Reads an availability study. A value comes from an override, the unit, a campaign or the top of the file, in that order.
/// </summary>
/// <param name="overrides">By key for all units, or as <c>unit.key</c>. Times are in hours.</param>
/// <param name="measure">A sensor kind's α and β for a flight of so many hours; null without a campaign.</param>
internal sealed class TestedSystemReader(
    IReadOnlyDictionary<string, double> overrides, Func<YamlValue, double, (double Alpha, double Beta)>? measure = null)
{
    private const int MaxStructureNodes = 1000;
    private const int MaxUnits = 10_000;

    private static readonly string[] Times =
        ["flight", "spare_delay", "stop", "test_time", "swap_time", "false_repair_time", "repair_time"];
    private static readonly string[] UnitKeys =
        [.. Times, "rate", "alpha", "beta", "test_cost", "swap_cost", "false_repair_cost", "repair_cost"];

    private static readonly string[] SystemKeys = ["waiting_cost", "hidden_cost"];

    private Dictionary<string, double> _overrides = [];
    private int _nodes;

    public static bool Recognises(YamlValue root) =>
        root.IsMap && root.Entries().Any(entry => entry.Key.Text().Equals("units", StringComparison.OrdinalIgnoreCase));

    public TestedSystem Read(YamlValue root)
    {
        var top = root.Fields([.. UnitKeys, .. SystemKeys, "version", "units", "structure"]);
        top.Optional("version")?.WholeNumber(1, 1);
        var entries = top.Required("units").Entries();
        if (entries.Count > MaxUnits)
        {
            throw entries[MaxUnits].Key.Error($"more than the limit of {MaxUnits:N0} units");
        }

        string[] known =
            [.. UnitKeys, .. SystemKeys, .. entries.SelectMany(unit => UnitKeys.Select(key => $"{unit.Key.Text()}.{key}"))];
        _overrides = new KnownNames("parameter", known).ResolveKeys(overrides, new Place(root.Place.Source));
        var units = entries.Select(unit => ReadUnit(unit.Key.Text(), unit.Value.Fields([.. UnitKeys, "sensor"]), top)).ToList();
        var readiness = units.Count == 0 ? throw top.Required("units").Error("there is no unit")
            : top.Optional("structure") is { } structure ? ReadStructure(structure, units)
            : units.Select(unit => unit.Readiness).Aggregate((one, two) => one.InSeriesWith(two));
        return new TestedSystem(units, readiness, Cost("waiting_cost"), Cost("hidden_cost"));

        double Cost(string key) => Override(key, key) ?? top.Optional(key)?.Number(0) ?? 0;
    }

    private static double? Written(YamlFields fields, string key) => fields.Optional(key) is not { } value ? null
        : Times.Contains(key) ? value.Seconds() / 3600
        : value.Number(0, key is "alpha" or "beta" ? 1 : double.MaxValue);

    private double? Override(string name, string key) => !_overrides.TryGetValue(name, out var value) ? null
        : value >= 0 && (value <= 1 || key is not ("alpha" or "beta")) ? value
        : throw new InputException(new Place("--set"), $"{name} cannot be {value}");

    private TestedUnit ReadUnit(string name, YamlFields own, YamlFields top)
    {
        double? Given(string key, double? measured = null) =>
            Override($"{name}.{key}", key) ?? Override(key, key) ?? Written(own, key) ?? measured ?? Written(top, key);
        double Needed(string key, double? measured = null) =>
            Given(key, measured) ?? throw own.Map.Error($"'{key}' is missing for {name}");
        Activity ActivityOf(string what) => new(Given($"{what}_time") ?? 0, Given($"{what}_cost") ?? 0);

        var quality = own.Optional("sensor") is { } sensor ? measure?.Invoke(sensor, Needed("flight")) : null;
        var unit = new TestedUnit(
            name, Needed("rate"), Needed("flight"), Needed("alpha", quality?.Alpha), Needed("beta", quality?.Beta))
        {
            SpareDelayHours = Given("spare_delay") ?? 0,
            StopHours = Given("stop") ?? 0,
            Test = ActivityOf("test"),
            Swap = ActivityOf("swap"),
            FalseRepair = ActivityOf("false_repair"),
            Repair = ActivityOf("repair"),
        };
        return unit.RatePerHour == 0 || unit.FlightHours == 0 ? throw own.Map.Error($"{name} needs a rate and a flight above 0")
            : unit.Beta == 1 ? throw own.Map.Error($"with beta 1, a failure of {name} is never found")
            : !double.IsFinite(unit.Readiness.Availability + unit.Readiness.FlightReliability + unit.Readiness.UpkeepPerHour)
                ? throw own.Map.Error($"the rate, times or costs of {name} are too large or too small to compute with")
            : unit;
    }

    private Readiness ReadStructure(YamlValue node, List<TestedUnit> units)
    {
        if (++_nodes > MaxStructureNodes)
        {
            throw node.Error($"the structure has more than {MaxStructureNodes} parts");
        }

        if (!node.IsMap)
        {
            var name = node.OneOf("unit", units.Select(unit => unit.Name));
            return units.First(unit => unit.Name == name).Readiness;
        }

        var fields = node.Fields("series", "parallel");
        var (series, parallel) = (fields.Optional("series"), fields.Optional("parallel"));
        var parts = series is null != parallel is null && (series ?? parallel)!.Value.Items() is { Count: > 0 } items
            ? items.Select(item => ReadStructure(item, units))
            : throw node.Error("give either 'series' or 'parallel', with a list of parts");
        return parts.Aggregate((one, two) => series is null ? one.InParallelWith(two) : one.InSeriesWith(two));
    }
}
