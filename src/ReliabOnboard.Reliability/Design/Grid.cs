namespace ReliabOnboard.Reliability.Design;

/// <summary>One dimension of a grid. Usually it has one parameter; several move together.</summary>
/// <param name="Steps">For each step, a value for each name.</param>
internal sealed record GridAxis(IReadOnlyList<string> Names, IReadOnlyList<double[]> Steps);

/// <param name="Inputs">In the order of <see cref="Grid.Names"/>.</param>
internal sealed record GridPoint(double[] Inputs, double Result);

/// <summary>A result at every combination of the axes' steps. The first axis varies fastest.</summary>
internal sealed class Grid
{
    public const int MaxPoints = 100_000;

    private const int Bisections = 50;

    private readonly Func<double[], double> _evaluate;

    public Grid(IReadOnlyList<GridAxis> axes, Func<Dictionary<string, double>, double> evaluate, Work work)
    {
        Axes = axes;
        Names = [.. axes.SelectMany(axis => axis.Names)];
        _evaluate = inputs => evaluate(Names.Zip(inputs).ToDictionary());
        var combinations = axes.Aggregate(
            (IEnumerable<double[]>)[[]], (so, axis) =>
                axis.Steps.SelectMany(step => so.Select(start => (double[])[.. start, .. step])))
            .ToList();
        Points =
        [
            .. combinations.Select((inputs, done) =>
            {
                work.Report("Sweeping", done, combinations.Count);
                return new GridPoint(inputs, _evaluate(inputs));
            }),
        ];
    }

    public IReadOnlyList<GridAxis> Axes { get; }

    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<GridPoint> Points { get; }

    /// <summary>The points along the first axis, for each combination of the others.</summary>
    public IEnumerable<GridPoint[]> Lines => Points.Chunk(Axes[0].Steps.Count);

    /// <summary>
    /// Where along a line the result first crosses the target, on the exact function and not on a fit; null if it does not.
    /// </summary>
    /// <param name="wholeNumbers">The first parameter has no values between its steps, so the answer is the step beyond.</param>
    public double? Crossing(GridPoint[] line, double target, bool wholeNumbers)
    {
        var side = line[0].Result.CompareTo(target);
        var beyond = Array.FindIndex(line, point => point.Result == target || point.Result.CompareTo(target) != side);
        if (beyond < 0 || beyond == 0 || wholeNumbers)
        {
            return beyond < 0 ? null : line[beyond].Inputs[0];
        }

        var (near, far) = (line[beyond - 1].Inputs, line[beyond].Inputs);
        for (var i = 0; i < Bisections; i++)
        {
            double[] middle = [.. near.Zip(far, (one, two) => (one + two) / 2)];
            (near, far) = _evaluate(middle).CompareTo(target) == side ? (middle, far) : (near, middle);
        }

        return far[0];
    }
}
