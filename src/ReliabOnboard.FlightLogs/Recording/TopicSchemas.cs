using System.Text.Json;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>Each topic's JSON Schema. Viewers follow no references and want one type a field, so they are plain.</summary>
internal static class TopicSchemas
{
    private static readonly Lazy<JsonElement> FieldsOfTopic = new(() =>
    {
        using var file = typeof(TopicSchemas).Assembly.GetManifestResourceStream("topic-fields.json")!;
        using var document = JsonDocument.Parse(file);
        return document.RootElement.Clone();
    });

    public static (string Name, string Schema) Of(string topic)
    {
        if (topic == PlotTopics.Health)
        {
            return (NameOf("health_numbers"), Numbers(ComponentId.PartNames));
        }

        if (topic.StartsWith(PlotTopics.RiskPrefix, StringComparison.Ordinal))
        {
            return (NameOf("risk_numbers"), Numbers(["probability", "log10", "level"]));
        }

        if (InputCodec.SourceOf(topic) is not { } source)
        {
            return (NameOf(topic[(topic.LastIndexOf('/') + 1)..]), SchemaOf(FieldsOfTopic.Value.GetProperty(topic)));
        }

        return (NameOf(source.Kind.Name), Numbers(source.Description.Channels));
    }

    private static string Numbers(IEnumerable<string> names) =>
        ObjectOf(names.Prepend("t").Select(name => (name, """{"type":"number"}""")));

    private static string NameOf(string kind) => $"reliab.{kind}";

    private static string SchemaOf(JsonElement shape) => shape.ValueKind switch
    {
        JsonValueKind.Object => ObjectOf(shape.EnumerateObject().Select(field => (field.Name, SchemaOf(field.Value)))),
        JsonValueKind.Array => $$"""{"type":"array","items":{{SchemaOf(shape[0])}}}""",
        _ => $$"""{"type":"{{shape}}"}""",
    };

    private static string ObjectOf(IEnumerable<(string Name, string Schema)> fields)
    {
        var properties = string.Join(',', fields.Select(field => $"\"{field.Name}\":{field.Schema}"));
        return $$$"""{"type":"object","properties":{ {{{properties}}} }}""";
    }
}
