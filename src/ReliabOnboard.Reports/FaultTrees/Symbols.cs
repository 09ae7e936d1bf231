using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.FaultTrees;

/// <summary>The usual fault tree symbols, each hanging from the point (x, y).</summary>
internal static class Symbols
{
    public const double GateHeight = 34;

    private const double BoxHeight = 32;
    private const double SmallFont = 10;
    private const double LeafHeight = 18;
    private const double LeastBoxWidth = 64;
    private const string Shade = "#eef1f5";

    public static IEnumerable<Element> Gate(Gate gate, double x, double y) =>
    [
        Svg.Line(x, y, x, y + GateHeight),
        Svg.Path(
            $"M{x:0.#},{y:0.#}" + (gate.IsAnd ? "a19,19 0 0 1 19,19v15h-38v-15a19,19 0 0 1 19,-19z"
                : "q19,9 19,34q-19,-11 -38,0q0,-25 19,-34z"),
            fill: Shade).With("stroke-width", 1.3),
        Svg.Text(x, y + 19, gate.IsOr ? "OR" : gate.IsAnd ? "AND" : $"{gate.Needed}/{gate.Inputs.Count}")
            .With("font-size", SmallFont),
    ];

    public static IEnumerable<Element> Transfer(int sheet, double x, double y) =>
        [Svg.Path($"M{x:0.#},{y:0.#}l13,18h-26z", fill: Shade), Svg.Text(x, y + 12, $"{sheet}").With("font-size", 9)];

    /// <summary>A box with a title and perhaps a figure beneath it.</summary>
    public static Block Label(string title, string? detail, bool isBold = false)
    {
        var text = Math.Max(Svg.WidthOf(title) * (isBold ? 1.1 : 1), Svg.WidthOf(detail ?? "") * SmallFont / Svg.FontSize);
        var (width, height) = (Math.Max(LeastBoxWidth, text + 12), detail is null ? 20 : BoxHeight);
        return new Block(width, height, width / 2,
        [
            Svg.Box(0, 0, width, height, "white"),
            Svg.Text(width / 2, 10, title).With("font-weight", isBold ? "bold" : null),
            .. detail is null ? [] : (Element[])[Svg.Text(width / 2, 24, detail).With("font-size", SmallFont)],
        ]);
    }

    public static Block Leaf(TreeNode leaf)
    {
        var label = leaf switch
        {
            BasicEvent basic => Label(basic.Name, Figures.Of(basic.Probability)),
            Continued continued => Label($"Sheet {continued.Sheet}", null),
            _ => Label(((Undeveloped)leaf).Text, ((Undeveloped)leaf).Detail),
        };
        var (x, y) = (label.Stem, label.Height + 3);
        var symbol = leaf switch
        {
            BasicEvent => [Svg.Path($"M{x:0.#},{y}a9,9 0 0 0 0,18a9,9 0 0 0 0,-18", fill: Shade)],
            Continued continued => Transfer(continued.Sheet, x, y),
            _ => [Svg.Path($"M{x:0.#},{y}l14,9l-14,9l-14,-9z", fill: Shade)],
        };
        return label with { Height = y + LeafHeight, Shapes = [.. label.Shapes, Svg.Line(x, label.Height, x, y), .. symbol] };
    }
}

/// <summary>A branch that is drawn on a sheet of its own.</summary>
internal sealed record Continued(TreeNode Branch) : TreeNode
{
    public int Sheet { get; set; }

    public override string Formula(bool inParentheses = false) => Branch.Formula(inParentheses);
}
