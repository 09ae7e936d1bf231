using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Sweeps;

/// <summary>Draws a <see cref="NomogramLayout"/> with one worked reading and the steps to follow.</summary>
internal static class Nomogram
{
    private const double Width = 900;
    private const double Margin = 70;
    private const double Top = 64;
    private const double Height = 420;
    private const double Row = 18;
    private const string Grey = "#777777";
    private const string Example = "#b3261e";

    // The worked reading zigzags, so that its lines can be told apart.
    private static readonly double[] ExampleHeights = [0.8, 0.25, 0.9, 0.2, 0.7];

    public static Element Draw(NomogramLayout layout, Fit linear)
    {
        double[] values = [.. layout.Inputs.Select((scale, i) => double.Lerp(scale.Bottom, scale.Top, ExampleHeights[i]))];
        var lines = layout.Read(values).ToList();
        var reading = double.Lerp(layout.Result.Bottom, layout.Result.Top, lines[^1].Crossing);
        string[] notes =
        [
            .. Steps(layout),
            $"Dashed: {string.Join(", ", layout.Inputs.Zip(values, (scale, value) => $"{scale.Name} = {value:g3}"))} read {reading:g3}.",
            $"This is the linear fit (R² {linear.RSquared:F3}, σ {linear.Sigma:g2}), not the exact result."
                + (layout.Fixed.Count > 0 ? $" Taken at mid-range: {string.Join(", ", layout.Fixed)}." : ""),
        ];
        var title = $"Nomogram of {layout.Result.Name}";
        return Svg.Sheet(Width, Top + Height + Row * (notes.Length + 2), title).Add(
            Svg.Text(Margin / 2, 16, title, "start").With("font-weight", "bold"),
            layout.Pivots.Select((across, i) => new[]
            {
                Svg.Line(X(across), Y(0), X(across), Y(1), Grey),
                Svg.Text(X(across), Y(0) + 12, $"pivot {i + 1}").With("fill", Grey),
            }),
            lines.Select(line => Svg.Line(X(line.From.Across), Y(line.From.Height), X(line.To.Across), Y(line.To.Height), Example)
                .With("stroke-dasharray", "6 4")),
            layout.Inputs.Select(scale => Scale(scale, strokeWidth: 1)),
            Scale(layout.Result, strokeWidth: 2.5),
            new Element("circle", ("cx", X(layout.Result.Across)), ("cy", Y(lines[^1].Crossing)), ("r", 4), ("fill", Example)),
            notes.Select((note, i) => Svg.Text(Margin / 2, Top + Height + Row * (i + 2), note, "start")));
    }

    private static double X(double across) => Margin + across * (Width - 2 * Margin);

    private static double Y(double height) => Top + (1 - height) * Height;

    private static IEnumerable<string> Steps(NomogramLayout layout) => layout.Inputs.Count == 1
        ? ["Read straight across."]
        : layout.Inputs.Skip(1).Select((scale, i) =>
            $"{i + 1}. Join {(i == 0 ? layout.Inputs[0].Name : "that mark")} to {scale.Name}, and "
            + (i < layout.Pivots.Count ? $"mark pivot {i + 1}." : $"read {layout.Result.Name} where the line crosses it."));

    private static IEnumerable<Element> Scale(NomogramScale scale, double strokeWidth)
    {
        var x = X(scale.Across);
        yield return Svg.Line(x, Y(0), x, Y(1)).With("stroke-width", strokeWidth);
        yield return Svg.Text(x, Top - 18, scale.Name).With("font-weight", "bold");
        var axis = new Axis(scale.Name, Min: Math.Min(scale.Bottom, scale.Top), Max: Math.Max(scale.Bottom, scale.Top));
        foreach (var (share, label) in new AxisScale(axis, [], mostTicks: 14).Ticks)
        {
            var y = Y(scale.Top > scale.Bottom ? share : 1 - share);
            yield return Svg.Line(x - 5, y, x + 5, y);
            yield return Svg.Text(x - 8, y, label, "end");
        }
    }
}
