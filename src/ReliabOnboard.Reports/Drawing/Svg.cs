namespace ReliabOnboard.Reports.Drawing;

/// <summary>Shapes that carry their own style, so that a drawing looks the same in a page and as a file.</summary>
internal static class Svg
{
    public const double FontSize = 12;
    public const string Ink = "#1a1a1a";

    /// <summary>A white sheet. The title is for screen readers.</summary>
    public static Element Sheet(double width, double height, string title) => new Element(
        "svg", ("xmlns", "http://www.w3.org/2000/svg"), ("width", width), ("height", height),
        ("viewBox", $"0 0 {width:0.##} {height:0.##}"), ("role", "img"), ("font-size", FontSize),
        ("font-family", "Helvetica, Arial, sans-serif"), ("fill", Ink))
        .Add(new Element("title").Add(title), new Element("rect", ("width", width), ("height", height), ("fill", "white")));

    public static Element Line(double x1, double y1, double x2, double y2, string colour = Ink) =>
        new("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour));

    public static Element Path(string steps, string colour = Ink, string fill = "none") =>
        new("path", ("d", steps), ("stroke", colour), ("fill", fill), ("stroke-linejoin", "round"));

    public static Element Box(double x, double y, double width, double height, string fill = "none") =>
        new("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("stroke", Ink), ("fill", fill));

    /// <param name="y">The middle of the line, not its base.</param>
    /// <param name="anchor">start, middle or end.</param>
    public static Element Text(double x, double y, string text, string anchor = "middle") =>
        new Element("text", ("x", x), ("y", y), ("dy", "0.35em"), ("text-anchor", anchor)).Add(text);

    /// <summary>On the wide side, since the reader's font is not known.</summary>
    public static double WidthOf(string text) => FontSize * text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or 't' or 'f' or 'r' or ' ' or '.' or ',' or '-' => 0.38,
        'm' or 'w' or 'M' or 'W' or > '\u2E7F' => 1,
        _ => char.IsUpper(letter) ? 0.74 : 0.63,
    });
}
