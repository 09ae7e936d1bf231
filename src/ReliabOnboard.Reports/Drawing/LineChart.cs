using System.Text;

namespace ReliabOnboard.Reports.Drawing;

internal sealed record Axis(string Label, bool IsLog = false, double? Min = null, double? Max = null);

/// <param name="Points">A point that the axes cannot show (not a number, or 0 on a log axis) breaks the line.</param>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>Null takes the next in turn.</summary>
    public Pen? Pen { get; init; }
}

/// <summary>A labelled line across the chart: a limit, or a moment.</summary>
internal sealed record Guide(double Value, string Label);

internal sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    private const string Grid = "#dddddd";
    private const string Grey = "#666666";
    private const double Top = 28;
    private const double Row = 17;
    private const double Margin = 14;
    private const int MarkersOnALine = 5;

    public double Width { get; init; } = 680;

    /// <summary>Of the plot alone. The title and the legend add to it.</summary>
    public double Height { get; init; } = 240;

    /// <summary>Upright lines. One outside the range of the data is left out.</summary>
    public IReadOnlyList<Guide> XGuides { get; init; } = [];

    /// <summary>Level lines. The axis stretches to show them.</summary>
    public IReadOnlyList<Guide> YGuides { get; init; } = [];

    public Element Draw()
    {
        var points = Series.SelectMany(series => series.Points).ToList();
        var y = new AxisScale(Y, [.. points.Select(point => point.Y), .. YGuides.Select(guide => guide.Value)], (int)Height / 28);
        var left = 28 + y.Ticks.Select(tick => Svg.WidthOf(tick.Label)).Append(34).Max();
        AxisScale Across(double tickWidth) =>
            new(X, points.Select(point => point.X), Math.Max(2, (int)((Width - left) / tickWidth)));
        var x = Across(Across(60).Ticks.Select(tick => Svg.WidthOf(tick.Label) + Margin).Append(60).Max());
        var plot = new Plot(x, y, left, Width - left - 2 * Margin, Height);
        var legend = Legend(Series.All(series => Svg.WidthOf(series.Name) < plot.Width - 2 * Margin) ? left : 0, out var bottom);
        return Svg.Sheet(Width, bottom, Title).Add(
            Svg.Text(left, 12, Title, "start").With("font-weight", "bold"),
            Axes(plot),
            Guides(plot),
            // An inner viewport clips the lines to the plot.
            new Element("svg", ("x", left - 4), ("y", Top - 4), ("width", plot.Width + 8), ("height", Height + 8)).Add(
                new Element("g", ("transform", $"translate({4 - left:0.##},{4 - Top})"))
                    .Add(Series.Select((series, index) => Line(plot, series, series.Pen ?? new Pen(index))).Reverse())),
            legend);
    }

    private static bool IsShown(double share) => share is >= 0 and <= 1;

    private static string Shortened(string text, double width)
    {
        var (used, room) = (0.0, width - Margin);
        return Svg.WidthOf(text) <= width
            ? text
            : $"{string.Concat(text.TakeWhile(letter => (used += Svg.WidthOf($"{letter}")) < room))}…";
    }

    private IEnumerable<Element> Axes(Plot plot)
    {
        var bottom = Top + Height;
        foreach (var (share, label) in plot.X.Ticks)
        {
            yield return Svg.Line(plot.Across(share), Top, plot.Across(share), bottom, Grid);
            yield return Svg.Text(plot.Across(share), bottom + 12, label);
        }

        foreach (var (share, label) in plot.Y.Ticks)
        {
            yield return Svg.Line(plot.Left, plot.Down(share), plot.Across(1), plot.Down(share), Grid);
            yield return Svg.Text(plot.Left - 6, plot.Down(share), label, "end");
        }

        yield return Svg.Box(plot.Left, Top, plot.Width, Height).With("stroke", Grey);
        yield return Svg.Text(plot.Across(0.5), bottom + 29, X.Label);
        yield return Svg.Text(-plot.Down(0.5), 10, Y.Label).With("transform", "rotate(-90)");
    }

    private IEnumerable<Element> Guides(Plot plot)
    {
        foreach (var (index, guide) in XGuides.Where(guide => IsShown(plot.X.ShareOf(guide.Value))).Index())
        {
            var (at, height) = (plot.Across(plot.X.ShareOf(guide.Value)), Top + 9 + 13 * (index % 3));
            var fits = at + Svg.WidthOf(guide.Label) + 4 < plot.Across(1);
            yield return Svg.Line(at, Top, at, Top + Height, Grey).With("stroke-dasharray", "3 2");
            yield return Svg.Text(at + (fits ? 4 : -4), height, guide.Label, fits ? "start" : "end").With("fill", Grey);
        }

        foreach (var guide in YGuides.Where(guide => IsShown(plot.Y.ShareOf(guide.Value))))
        {
            var at = plot.Down(plot.Y.ShareOf(guide.Value));
            yield return Svg.Line(plot.Left, at, plot.Across(1), at, Grey).With("stroke-dasharray", "3 2");
            yield return Svg.Text(plot.Left + 4, at + (at < Top + 16 ? 9 : -8), guide.Label, "start").With("fill", Grey);
        }
    }

    private IEnumerable<Element> Line(Plot plot, Series series, Pen pen)
    {
        (double X, double Y)[] places = [.. series.Points.Select(
            point => (plot.Across(plot.X.ShareOf(point.X)), plot.Down(plot.Y.ShareOf(point.Y))))];
        bool Has(int index) => index >= 0 && index < places.Length && double.IsFinite(places[index].X + places[index].Y);
        var steps = new StringBuilder();
        List<Element> markers = [];

        // Each series has its markers at other places, so that lines which coincide can still be seen.
        var spacing = plot.Width / MarkersOnALine;
        var due = plot.Left + spacing * (pen.Index + 0.5) / Series.Count;
        foreach (var (index, (x, y)) in places.Index().Where(place => Has(place.Index)))
        {
            steps.Append(Has(index - 1) ? 'L' : 'M').Append(null, $"{x:0.#},{y:0.#}");
            if (x >= due || places.Length <= 2 * MarkersOnALine || !(Has(index - 1) || Has(index + 1)))
            {
                markers.Add(pen.Marker(x, y));
                due += spacing * Math.Floor((x - due) / spacing + 1);
            }
        }

        return [pen.Stroke(steps.ToString()).With("class", "series"), .. markers];
    }

    private List<Element> Legend(double left, out double bottom)
    {
        const double Sample = 34;
        List<Element> legend = [];
        var (x, y) = (left, Top + Height + 48);
        foreach (var (index, series) in Series.Index())
        {
            var name = Shortened(series.Name, Width - left - Sample);
            var width = Sample + Svg.WidthOf(name) + Margin;
            (x, y) = x > left && x + width > Width ? (left, y + Row) : (x, y);
            var pen = series.Pen ?? new Pen(index);
            legend.AddRange(pen.Stroke($"M{x:0.#},{y}h28"), pen.Marker(x + 14, y), Svg.Text(x + Sample, y, name, "start"));
            x += width;
        }

        bottom = y + Margin;
        return legend;
    }

    private sealed record Plot(AxisScale X, AxisScale Y, double Left, double Width, double Height)
    {
        public double Across(double share) => Left + Width * share;

        public double Down(double share) => Top + Height * (1 - share);
    }
}
