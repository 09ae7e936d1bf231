using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Tests.EditorSchemas;

/// <summary>
/// Walks each schema beside an example that has every section, and at each place asks the real reader what it takes there.
/// </summary>
public sealed class DriftTests
{
    private const string Nonsense = "zzzzzzzzzzzzzzzzzzzz";

    private const string Aircraft = """
        fallbacks: advise
        mavlink: {lanes: [25, 26, 27]}
        mqtt: {profile: thin}
        flight: {}
        stress: {}
        detection: {tolerance: {}}
        recorder: {}
        allow_parachute: true
        outputs: {chute: {pin: 5, active: high, parachute: {min_height: 30}}}
        rules: [{when: risk_above, limit: 0.1, action: notify, unless: by_hand}]
        hardware:
          buses: [{i2c: 1, devices: [{chip: mpu6050, unit: 3, rotation: {}}]}]
          gnss: [{unit: 3, port: /dev/ttyUSB0, baud: 9600}]
        """;

    private const string Model = """
        parts: {cpu: {rate: 1, restart: {share: 0.5, time: 1s}, wear_out: {shape: 2, scale: 1h}}}
        common_causes: {fire: {fails: cpu, rate: 1}}
        repairs: {shop: {parts: cpu, rate: 1}}
        propulsion: {rotors: cpu, load: 0.5, arms: []}
        events: [{rate: 1, outcomes: [{probability: 1, set: {cpu: 0}}]}]
        hazards: {lost: {when: cpu == 0}}
        scales: {matrix: {A: [low, low, low, low, low]}}
        safety_case: {items: {cpu: {}}, ranks: [{cut_set: cpu}]}
        """;

    // A reader lists its choices only when they are few. Otherwise every word that the product's source quotes is tried.
    private static readonly string[] Words =
    [
        .. Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), "(?<=\")[a-z][a-z0-9_]*(?=\")"))
            .Select(word => word.Value).Distinct(),
    ];

    private static readonly ModelSource SmallModel = new("hazards: {lost: {when: false}}", "a model");

    public static TheoryData<string> Names => ["aircraft", "model"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_section_has_the_keys_that_the_reader_takes_and_describes_them(string name)
    {
        var sections = Places(name).Where(place => IsClosed(place.Schema)).ToList();

        Assert.Equal(Descendants(sections[0].Schema).Count(IsClosed), sections.DistinctBy(place => place.Schema).Count());
        Assert.All(sections, place =>
        {
            var keys = place.Schema["properties"]!.AsObject();
            var taken = Choices(name, place.Value, (section, key) => section[key] = new JsonArray(new JsonArray()));
            Assert.Equal(keys.Select(key => key.Key).Order(), taken.Order());
            Assert.All(keys, key => Assert.NotNull(key.Value!["description"]));
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_list_of_choices_is_the_readers(string name)
    {
        var places = Places(name).ToList();
        var lists = places.Where(place => place.Schema["enum"] is not null).ToList();

        Assert.Equal(
            Descendants(places[0].Schema).Count(node => node["enum"] is not null && !node.GetPath().Contains(".if.")),
            lists.DistinctBy(place => place.Schema).Count());
        Assert.All(lists, place =>
        {
            var isNumber = place.Value.GetValueKind() == JsonValueKind.Number;
            var taken = Choices(name, place.Value, (value, word) => value.ReplaceWith(isNumber ? "1" : word));
            Assert.Equal(place.Schema["enum"]!.AsArray().Select(choice => $"{choice}").Order(), taken.Order());
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_reader_refuses_every_number_beyond_a_schemas_bounds(string name)
    {
        var places = Places(name).Where(place => IsClosed(place.Schema)).ToList();
        var bounds = places.SelectMany(place => place.Schema["properties"]!.AsObject().SelectMany(key =>
            new[] { (Bound: "minimum", Step: -1), (Bound: "maximum", Step: 1) }.Select(side => (
                Section: place.Value, key.Key,
                Beyond: (double?)Resolve(places[0].Schema, key.Value!)[side.Bound] + side.Step))))
            .Where(bound => bound.Beyond is not null).ToList();

        Assert.NotEmpty(bounds);
        Assert.All(
            bounds, bound => Assert.NotNull(Complaint(name, bound.Section, section => section[bound.Key] = bound.Beyond)));
    }

    [Fact]
    public void Writing_out_the_defaults_of_the_configuration_changes_nothing()
    {
        var defaults = DefaultsOf(EditorSchema.Aircraft.Document)!.AsObject();
        var (written, plain) = (Options($"{defaults}"), Options("detection: {tolerance: {}}"));

        Assert.Equal(plain, written);
        Assert.NotEqual(plain, Options("detection: {tolerance: {}, silence: 2s}"));

        static JsonNode? DefaultsOf(JsonNode schema) => schema["properties"] is not JsonObject keys
            ? schema["default"]?.DeepClone()
            : new JsonObject(
                keys.Select(key => KeyValuePair.Create(key.Key, DefaultsOf(key.Value!))).Where(key => key.Value is not null));

        static string Options(string text)
        {
            var config = AircraftConfig.Parse(text, "test", folder: "", SmallModel);
            var monitor = config.Monitor;
            return JsonSerializer.Serialize(new { monitor.Checks, monitor.Probation, monitor.ToleranceFactors })
                + (monitor.Flight, monitor.Stress, monitor.FliesOnLanes, config.Recorder, config.Flight.Fallbacks);
        }
    }

    private static bool IsClosed(JsonNode schema) => schema["additionalProperties"]?.GetValueKind() == JsonValueKind.False;

    private static IEnumerable<JsonObject> Descendants(JsonNode? node) =>
        node is JsonObject map ? [map, .. map.SelectMany(entry => Descendants(entry.Value))] : [];

    // Where one value or a list of them is allowed, the example has one.
    private static JsonNode Resolve(JsonNode root, JsonNode schema) =>
        (schema["$ref"] ?? schema["anyOf"]?[0]?["$ref"]) is { } target
            ? root["definitions"]![$"{target}".Split('/')[^1]]!
            : schema;

    private static IEnumerable<(JsonNode Schema, JsonNode Value)> Places(string name)
    {
        var (schema, example) = (EditorSchema.Named(name), name == "model" ? Model : Aircraft);
        var json = EditorSchema.ToJson(example);
        schema.AssertAccepts(example);
        Assert.Null(Complaint(name, json, _ => { }));
        return Walk(schema.Document, json);

        IEnumerable<(JsonNode, JsonNode)> Walk(JsonNode given, JsonNode value)
        {
            var part = Resolve(schema.Document, given);
            return (value switch
            {
                JsonObject map =>
                    map.SelectMany(entry => Walk(part["properties"]?[entry.Key] ?? part["additionalProperties"]!, entry.Value!)),
                JsonArray list => list.SelectMany(item => Walk(part["items"]!, item!)),
                _ => [],
            }).Prepend((part, value));
        }
    }

    private static IEnumerable<string> Choices(string name, JsonNode place, Action<JsonNode, string> put) =>
        Complaint(name, place, copy => put(copy, Nonsense))!.Split("expected one of ") is [_, var listed]
            ? listed.Split(", ")
            : Words.Where(word => Complaint(name, place, copy => put(copy, word)) is not { } cause || !(
                cause.StartsWith("unknown ", StringComparison.Ordinal) && cause.Split(';')[0].Contains($"'{word}'")));

    /// <summary>What the reader says of a copy of the example that is changed at one place; null if it is content.</summary>
    private static string? Complaint(string name, JsonNode place, Action<JsonNode> change)
    {
        var copy = place.Root.DeepClone();
        change(InCopy(place));
        try
        {
            _ = name == "model"
                ? new LiveModel(ModelFile.Parse($"{copy}", "test"))
                : (object)AircraftConfig.Parse($"{copy}", "test", folder: "", SmallModel);
            return null;
        }
        catch (InputException error)
        {
            return error.Cause;
        }

        JsonNode InCopy(JsonNode node) => node.Parent switch
        {
            null => copy,
            JsonArray list => InCopy(list)[node.GetElementIndex()]!,
            var map => InCopy(map)[node.GetPropertyName()]!,
        };
    }
}
