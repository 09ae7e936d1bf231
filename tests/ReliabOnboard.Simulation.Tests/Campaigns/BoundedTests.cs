using ReliabOnboard.Simulation.Campaigns;

namespace ReliabOnboard.Simulation.Tests.Campaigns;

/// <summary>Expected values are from the standard tables of exact 95 % limits.</summary>
public sealed class BoundedTests
{
    [Theory]
    [InlineData(0, 20, 0, 0.1684)]
    [InlineData(5, 10, 0.1871, 0.8129)]
    [InlineData(90, 100, 0.8238, 0.9510)]
    [InlineData(20, 20, 0.8316, 1)]
    public void Proportions(int count, int trials, double low, double high) =>
        AssertNear(new Bounded((double)count / trials, low, high), Bounded.Proportion(count, trials));

    [Theory]
    [InlineData(0, 0, 3.6889)]
    [InlineData(1, 0.0253, 5.5716)]
    [InlineData(10, 4.7954, 18.3904)]
    [InlineData(100, 81.3640, 121.6268)]
    public void Rates(int count, double low, double high) =>
        AssertNear(new Bounded(count / 2.0, low / 2, high / 2), Bounded.Rate(count, 2));

    [Theory]
    [InlineData(20, 0.5, 10, 6, 15)]
    [InlineData(100, 0.5, 50, 40, 61)]
    [InlineData(100, 0.95, 95, 90, 100)]
    [InlineData(20, 0.95, 19, 17, double.NaN)]
    [InlineData(4, 0.95, 4, 3, double.NaN)]
    [InlineData(1, 0.5, 1, double.NaN, double.NaN)]
    [InlineData(5, 0.5, 3, double.NaN, double.NaN)]
    public void Quantiles_are_ranks(int count, double quantile, double value, double low, double high) =>
        Assert.Equal(new Bounded(value, low, high),
            Bounded.Quantile(Enumerable.Range(1, count).Reverse().Select(rank => (double)rank), quantile));

    [Fact]
    public void No_data_gives_no_estimate() =>
        Assert.All([Bounded.Proportion(0, 0), Bounded.Rate(0, 0), Bounded.Quantile([], 0.5)],
            bounded => Assert.True(double.IsNaN(bounded.Value)));

    private static void AssertNear(Bounded expected, Bounded actual)
    {
        Assert.Equal(expected.Value, actual.Value);
        Assert.Equal(expected.Low, actual.Low, 1e-4);
        Assert.Equal(expected.High, actual.High, 1e-4);
    }
}
