using System.Text.Json.Nodes;
using ReliabOnboard.Cli.Output;

namespace ReliabOnboard.Cli.Studies;

/// <summary>A study's result, built once and written either for people or as one JSON object.</summary>
internal sealed class Sheet
{
    // Long tables belong in the JSON and the CSV.
    private const int MostRowsShown = 40;

    private readonly JsonObject _json = [];
    private readonly List<string> _lines = [];

    public static string Format(object? value) => value switch
    {
        null or double.NaN => "-",
        double.PositiveInfinity => "infinite",
        bool flag => flag ? "yes" : "no",

        // Close to 1 it is the nines that matter.
        double number when number is > 0.999 and < 1 =>
            number.ToString($"F{Math.Min(15, 3 - (int)Math.Log10(1 - number))}", null),
        double number => number == 0 || Math.Abs(number) is >= 1e-3 and < 1e5 ? $"{number:g5}" : $"{number:0.####e0}",
        _ => Wording.Printable($"{value}"),
    };

    /// <summary>Named figures. A null key puts them at the top of the JSON.</summary>
    public void Facts(string? key, string title, params (string Key, string Label, object? Value)[] facts)
    {
        var into = key is null ? _json : (JsonObject)(_json[key] ??= new JsonObject());
        Array.ForEach(facts, fact => into[fact.Key] = ToJson(fact.Value));
        Add(title, facts.Select(fact => (string[])[fact.Label, Format(fact.Value)]));
    }

    /// <param name="key">A name, or "outer.inner" to put it beside facts.</param>
    public void Table(string key, string title, IReadOnlyList<(string Key, string Header)> columns, IEnumerable<object?[]> body)
    {
        var (rows, path) = (body.ToList(), key.Split('.'));
        var into = path.Length == 1 ? _json : _json[path[0]] ??= new JsonObject();
        into[path[^1]] = new JsonArray(
            [.. rows.Select(
                row => new JsonObject(columns.Zip(row, (column, cell) => KeyValuePair.Create(column.Key, ToJson(cell)))))]);
        Add(title, rows.Take(MostRowsShown).Select(row => Array.ConvertAll(row, Format))
            .Prepend([.. columns.Select(column => Wording.Printable(column.Header))]));
        if (rows.Count > MostRowsShown)
        {
            _lines.Add($"  … and {rows.Count - MostRowsShown} more, all in --json");
        }
    }

    public void Note(string text)
    {
        ((JsonArray)(_json["notes"] ??= new JsonArray())).Add((JsonNode)text);
        _lines.AddRange(["", Wording.Printable(text)]);
    }

    public string Write(bool asJson) =>
        (asJson ? _json.ToJsonString() : string.Join('\n', _lines.SkipWhile(line => line == ""))) + "\n";

    private static JsonNode? ToJson(object? value) => value switch
    {
        null => null,
        double number => double.IsFinite(number) ? number : null,
        int number => number,
        bool flag => flag,
        _ => $"{value}",
    };

    private void Add(string title, IEnumerable<string[]> rows) =>
        _lines.AddRange([.. title == "" ? [""] : (string[])["", Wording.Printable(title)], .. TextTable.Lines([.. rows])]);
}
