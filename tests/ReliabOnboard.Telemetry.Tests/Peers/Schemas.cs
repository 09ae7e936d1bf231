using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace ReliabOnboard.Telemetry.Tests.Peers;

/// <summary>The shipped JSON Schemas, judged by an independent validator.</summary>
internal static class Schemas
{
    private static readonly EvaluationOptions Options = new();
    private static readonly Dictionary<string, JsonSchema> ByName = Load();

    public static bool Accept(string schema, JsonElement payload)
    {
        lock (Options)
        {
            return ByName[schema].Evaluate(payload, Options).IsValid;
        }
    }

    public static void AssertValid(string schema, JsonElement payload) =>
        Assert.True(Accept(schema, payload), $"{schema}: {payload}");

    private static Dictionary<string, JsonSchema> Load() =>
        Directory.GetFiles(Repository.PathOf("config/schemas"), "*.schema.json").ToDictionary(
            path => Path.GetFileName(path).Split('.')[0], Load);

    // The shipped schemas leave room for later fields. Here they are closed, so that a field missing from them is noticed.
    private static JsonSchema Load(string path)
    {
        var document = JsonNode.Parse(File.ReadAllText(path))!;
        document["$id"] = new Uri(path).AbsoluteUri;
        document["unevaluatedProperties"] = false;
        foreach (var nested in (string[])["hazard", "cut_set_risk"])
        {
            document["$defs"]?[nested]?["additionalProperties"] = false;
        }

        var schema = JsonSchema.FromText(document.ToJsonString());
        Options.SchemaRegistry.Register(new Uri(path), schema);
        return schema;
    }
}
