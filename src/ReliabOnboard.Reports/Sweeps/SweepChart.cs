using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Sweeps;

/// <summary>The result against the first parameter, with a line for each setting of the others.</summary>
internal static class SweepChart
{
    private const int MostLines = 8;

    // Values that span more than this read better on a log axis.
    private const double LogSpan = 50;

    public static Element Draw(Grid grid, string resultName, double? target)
    {
        var (all, first) = (grid.Lines.ToList(), grid.Axes[0].Names.Count);
        var count = Math.Min(MostLines, all.Count);
        var shown = Enumerable.Range(0, count).Select(i => all[i * (all.Count - 1) / Math.Max(1, count - 1)]).ToList();
        var series = shown.Select(line => new Series(
            all.Count == 1
                ? resultName
                : string.Join(", ", grid.Names.Zip(line[0].Inputs, (name, value) => $"{name} = {value:g6}").Skip(first)),
            [.. line.Select(point => (point.Inputs[0], point.Result)).Order()]));
        return new LineChart(
            $"{resultName} against {grid.Names[0]}" + (count < all.Count ? $" ({count} of {all.Count} lines)" : ""),
            AxisFor(grid.Names[0], grid.Points.Select(point => point.Inputs[0])),
            AxisFor(resultName, grid.Points.Select(point => point.Result)),
            [.. series])
        {
            Height = 320,
            YGuides = target is { } level ? [new Guide(level, "target")] : [],
        }.Draw();
    }

    private static Axis AxisFor(string name, IEnumerable<double> values) =>
        new(name, values.Min() > 0 && values.Max() > LogSpan * values.Min());
}
