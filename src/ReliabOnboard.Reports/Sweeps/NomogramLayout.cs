using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Reports.Sweeps;

/// <summary>One upright scale. Its values run evenly from the bottom to the top.</summary>
/// <param name="Across">Its place, from 0 on the left to 1 on the right.</param>
internal sealed record NomogramScale(string Name, double Across, double Bottom, double Top)
{
    public double HeightOf(double value) => (value - Bottom) / (Top - Bottom);
}

/// <summary>
/// An alignment chart for a sum. A straight line between two scales crosses the line at their weighted centre at their weighted
/// mean height. So each scale in turn is joined to the last crossing, and the final crossing is the whole sum.
/// </summary>
/// <param name="Pivots">The places of the crossings before the last.</param>
/// <param name="Fixed">Parameters that matter too little to draw, and are taken at the middle of their range.</param>
internal sealed record NomogramLayout(
    IReadOnlyList<NomogramScale> Inputs, IReadOnlyList<double> Pivots, NomogramScale Result, IReadOnlyList<string> Fixed)
{
    private const double LeastShare = 0.01;
    private const int MostScales = 5;
    private const int Arrangements = 4000;

    /// <summary>Null if no parameter moves the fit.</summary>
    public static NomogramLayout? Of(Grid grid, Fit linear, string resultName)
    {
        var scales = linear.Terms.Where(term => term.Input >= 0).Select(term =>
        {
            var values = grid.Points.Select(point => point.Inputs[term.Input]).ToList();
            var (bottom, top) = term.Coefficient >= 0 ? (values.Min(), values.Max()) : (values.Max(), values.Min());
            return (Scale: new NomogramScale(grid.Names[term.Input], 0, bottom, top), term.Coefficient,
                Weight: term.Coefficient * (top - bottom));
        }).OrderByDescending(scale => scale.Weight).ToList();
        var drawn = scales.Take(MostScales).Where(scale => scale.Weight > LeastShare * scales[0].Weight).ToArray();
        if (drawn.Length == 0)
        {
            return null;
        }

        var middle = linear.Terms[0].Coefficient
            + scales.Sum(scale => scale.Coefficient * (scale.Scale.Bottom + scale.Scale.Top) / 2);
        var range = drawn.Sum(scale => scale.Weight);
        var result = new NomogramScale(resultName, 1, middle - range / 2, middle + range / 2);
        string[] leftOut = [.. scales.Skip(drawn.Length).Select(scale => scale.Scale.Name)];
        if (drawn is [var only])
        {
            return new NomogramLayout([only.Scale], [], result, leftOut);
        }

        // Any order and spacing is correct. Of many, the one that keeps the lines furthest apart is the readable one.
        var random = new Random(1);
        return Enumerable.Range(0, Arrangements).Select(_ =>
        {
            double[] places = [0, 1, .. drawn.Skip(2).Select(_ => random.NextDouble())];
            random.Shuffle(places);
            random.Shuffle(drawn);
            var centres = Enumerable.Range(2, drawn.Length - 1).Select(count =>
                drawn.Take(count).Select((scale, i) => scale.Weight * places[i]).Sum()
                / drawn.Take(count).Sum(scale => scale.Weight)).ToArray();
            return new NomogramLayout(
                [.. drawn.Select((scale, i) => scale.Scale with { Across = places[i] })], centres[..^1],
                result with { Across = centres[^1] }, leftOut);
        }).MaxBy(layout => layout.LeastGap());
    }

    /// <summary>The straight lines of one reading, for a value of each input.</summary>
    public IEnumerable<((double Across, double Height) From, (double Across, double Height) To, double Crossing)> Read(
        IReadOnlyList<double> values)
    {
        var from = (Inputs[0].Across, Height: Inputs[0].HeightOf(values[0]));
        if (Inputs.Count == 1)
        {
            yield return (from, (Result.Across, from.Height), from.Height);
        }

        foreach (var (step, across) in Pivots.Append(Result.Across).Take(Inputs.Count - 1).Index())
        {
            var to = (Inputs[step + 1].Across, Height: Inputs[step + 1].HeightOf(values[step + 1]));
            var crossing = from.Height + (to.Height - from.Height) * (across - from.Across) / (to.Across - from.Across);
            yield return (from, to, crossing);
            from = (across, crossing);
        }
    }

    private double LeastGap()
    {
        var places = Inputs.Append(Result).Select(scale => scale.Across).Concat(Pivots).Order().ToList();
        return places.Zip(places.Skip(1), (left, right) => right - left).Min();
    }
}
