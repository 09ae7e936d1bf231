using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reports.Sweeps;

namespace ReliabOnboard.Reports.Tests.Sweeps;

public sealed class NomogramTests
{
    private static readonly double[] Slopes = [2, -0.7, 0.3, -1.5];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void Straight_lines_between_the_scales_read_the_sum(int inputs)
    {
        static double Sum(IEnumerable<KeyValuePair<string, double>> at) =>
            5 + at.Sum(value => Slopes[value.Key[0] - 'a'] * value.Value);
        var grid = new Grid(
            [.. "abcd"[..inputs].Select(name => new GridAxis([$"{name}"], [[1], [2], [4]]))], Sum, Work.Unwatched);
        var layout = NomogramLayout.Of(grid, Fit.Of(grid.Points, degree: 1)!, "y")!;
        double[] values = [1.3, 3.9, 2.2, 1];

        var height = layout.Read(values).Last().Crossing;

        var expected = Sum(layout.Inputs.Zip(values, (scale, value) => KeyValuePair.Create(scale.Name, value)));
        Assert.Equal(inputs, layout.Inputs.Count);
        Assert.Equal(expected, double.Lerp(layout.Result.Bottom, layout.Result.Top, height), 1e-9);
    }
}
