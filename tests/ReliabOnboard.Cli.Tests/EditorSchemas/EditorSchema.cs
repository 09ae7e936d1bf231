using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace ReliabOnboard.Cli.Tests.EditorSchemas;

/// <summary>A shipped schema, applied to YAML as an editor applies it, by an independent validator.</summary>
internal sealed class EditorSchema(string path)
{
    private const string Modeline = "# yaml-language-server: $schema=";

    private readonly JsonSchema _schema = JsonSchema.FromText(File.ReadAllText(path));

    public static EditorSchema Aircraft => Named("aircraft");

    public static EditorSchema Model => Named("model");

    public JsonObject Document { get; } = JsonNode.Parse(File.ReadAllText(path))!.AsObject();

    public static EditorSchema Named(string name) => new(Repository.PathOf($"config/schemas/{name}.schema.json"));

    public static void AssertPointsAtItsSchemaAndFits(string file)
    {
        var first = File.ReadLines(file).First();
        Assert.StartsWith(Modeline, first);
        var schema = new EditorSchema(Path.Combine(Path.GetDirectoryName(file)!, first[Modeline.Length..]));
        schema.AssertAccepts(File.ReadAllText(file));
    }

    public static JsonNode ToJson(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return ToJson(stream.Documents[0].RootNode)!;
    }

    public bool Accepts(string yaml) => _schema.Evaluate(ToJson(yaml)).IsValid;

    public void AssertAccepts(string yaml)
    {
        if (!Accepts(yaml))
        {
            var results = _schema.Evaluate(ToJson(yaml), new EvaluationOptions { OutputFormat = OutputFormat.List });
            Assert.Fail(string.Join('\n', results.Details.Where(detail => detail.HasErrors)
                .Select(detail => $"{detail.InstanceLocation}: {string.Join("; ", detail.Errors!.Values)}")));
        }
    }

    // Scalars get their types as in the core schema of YAML 1.2.
    private static JsonNode? ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(entry => KeyValuePair.Create($"{entry.Key}", ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: not ScalarStyle.Plain } quoted => quoted.Value,
        _ => $"{node}" switch
        {
            "" or "~" or "null" => null,
            "true" => true,
            "false" => false,
            ['0', 'x', .. var digits] => Convert.ToInt32(digits, 16),
            var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
            var text => (JsonNode)text,
        },
    };
}
