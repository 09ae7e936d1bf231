using System.Reflection;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Pages;

/// <summary>The parts of a page that needs no other file.</summary>
internal static class Html
{
    public const string IllustrativeRates =
        "The failure rates are illustrative. Put in your own, with their sources, before relying on these figures.";

    private const int LongestUnbroken = 24;

    private static readonly Assembly Own = typeof(Html).Assembly;

    public static string Product { get; } = $"ReliabOnboard {Own.GetName().Version!.ToString(3)}";

    public static string Page(string title, params object?[] body) => ScriptedPage(title, scripts: null, body);

    public static string ScriptedPage(string title, Scripts? scripts, params object?[] body)
    {
        using var style = new StreamReader(Own.GetManifestResourceStream("page.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{scripts?.Policy}"/>
            {Tag("title", title)}
            <style>
            {style.ReadToEnd()}{scripts?.Styles}</style>
            </head>
            {Tag("body", Tag("h1", title), body)}
            {scripts?.Markup}</html>

            """;
    }

    public static Element Tag(string tag, params object?[] content) => new Element(tag).Add(content);

    public static Element Styled(string tag, string style, params object?[] content) => Tag(tag, content).With("class", style);

    public static Element Note(params object?[] content) => Styled("p", "note", content);

    public static Element Link(string target, string text) => Tag("a", text).With("href", target);

    public static Element List(IEnumerable<object?> items) => Tag("ul", items.OfType<object>().Select(item => Tag("li", item)));

    public static string Word(Enum member) => member.ToString().ToLowerInvariant();

    public static Cell Level(RiskLevel level) => new(Word(level), $"unbroken {Word(level)}");

    /// <summary>Keeps a short text on one line, where a browser would break 1e-3 at its minus.</summary>
    public static Cell Unbroken(string text) => new(text, text.Length <= LongestUnbroken ? "unbroken" : "");

    /// <param name="headers">One that starts with # heads a column of numbers.</param>
    public static Element Table(string? caption, string[] headers, IEnumerable<object?[]> rows)
    {
        Element CellOf(string tag, object? content, int column) => Styled(
            tag, $"{(headers[column] is ['#', ..] ? "number" : "")} {(content as Cell)?.Style}".Trim(),
            (content as Cell)?.Content ?? content);
        return Tag(
            "table",
            caption is null ? null : Tag("caption", caption),
            Tag("thead", Tag("tr", headers.Select((header, column) => CellOf("th", header.TrimStart('#'), column)))),
            Tag("tbody", rows.Select(row => Tag("tr", row.Select((cell, column) => CellOf("td", cell, column)), "\n"))));
    }

    /// <summary>Side by side where there is room.</summary>
    public static Element Charts(params IReadOnlyList<LineChart> charts) => Styled(
        "figure", charts.Count > 1 ? "pair" : "",
        charts.Select(chart => (chart with { Width = charts.Count > 1 ? 410 : 820, Height = 170 }).Draw()));
}

internal sealed record Cell(object Content, string Style);
