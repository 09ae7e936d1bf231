namespace ReliabOnboard.Reports.Drawing;

/// <summary>Series differ in dashes and marker as well as colour, so that they can be told apart in grey.</summary>
internal readonly record struct Pen(int Index)
{
    // The darker colours of the Okabe-Ito palette, which colour-blind readers can tell apart.
    private static readonly string[] Colours =
        [Svg.Ink, "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b07800", "#56b4e9", "#808080"];
    private static readonly string?[] Dashes = [null, "7 3", "2 2.5", "9 3 2 3", "4 4"];

    private static readonly string[] Markers =
    [
        "m-3,0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0", "m-3,-3h6v6h-6z", "m0,-4l4,7h-8z", "m0,-4l4,4l-4,4l-4,-4z", "m0,4l4,-7h-8z",
        "m-3,-3l6,6m0,-6l-6,6",
    ];

    public string Colour => Colours[Index % Colours.Length];

    public Element Stroke(string steps) =>
        Svg.Path(steps, Colour).With("stroke-width", 1.5).With("stroke-dasharray", Dashes[Index % Dashes.Length]);

    public Element Marker(double x, double y) =>
        Svg.Path($"M{x:0.#},{y:0.#}{Markers[Index % Markers.Length]}", Colour, fill: "white").With("stroke-width", 1.2);
}
