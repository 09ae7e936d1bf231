using System.Text.Json;

namespace ReliabOnboard.Cli.Tests;

internal static class EventLines
{
    public static string? Field(this JsonElement line, string name) =>
        line.TryGetProperty(name, out var value) ? value.ToString() : null;

    public static double TimeS(this JsonElement line) => line.GetProperty("t").GetDouble();

    public static IEnumerable<JsonElement> OfKind(this IEnumerable<JsonElement> lines, params string[] types) =>
        lines.Where(line => types.Contains(line.Field("type")));
}
