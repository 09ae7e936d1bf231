using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Design;

/// <summary>The figures are Abramov and Plotnikov's, as far as they reproduce.</summary>
public sealed class DuplicationTests
{
    private static readonly double[] Published = [0.85, 0.75, 0.95, 0.95, 0.75];

    [Theory]
    [InlineData(2, 0.577)]
    [InlineData(3, 0.737)]
    [InlineData(4, 0.809)]
    [InlineData(5, 0.850)]
    public void The_inflection_is_where_the_doubled_chain_s_curvature_changes_sign(int count, double published)
    {
        double Curve(double p) => Duplication.WholeChainDoubled(Enumerable.Repeat(p, count));
        double Curvature(double p) => Curve(p - 1e-3) - 2 * Curve(p) + Curve(p + 1e-3);

        Assert.Equal(published, Duplication.Inflection(count), 0.0005);
        Assert.True(Curvature(published - 0.002) > 0 && Curvature(published + 0.002) < 0);
    }

    [Theory]
    [InlineData(3, 0.42, 0.422, 0.041)]
    [InlineData(5, 0.232, 0.237, 0.071)]
    [InlineData(7, 0.1253, 0.1335, 0.100)]
    [InlineData(9, 0.0655, 0.0751, 0.129)]
    public void The_mean_overstates_unequal_elements(int count, double exact, double byMean, double spread)
    {
        double[] elements = [.. Enumerable.Range(-count / 2, count).Select(step => 0.75 + 0.05 * step)];

        var shortcut = Duplication.ByTheMean(elements);

        Assert.Equal(exact, Duplication.Series(elements), exact / 500);
        Assert.Equal(byMean, shortcut.Reliability, byMean / 500);
        Assert.Equal(spread, shortcut.Spread, 0.0005);
        Assert.Equal(byMean / exact - 1, shortcut.Error, 0.002);
    }

    [Fact]
    public void Doubling_each_element_beats_doubling_the_chain_and_targets_are_met_exactly()
    {
        Assert.Equal(0.9801, Duplication.EachElementDoubled([0.9, 0.9]), 1e-12);
        Assert.Equal(0.9639, Duplication.WholeChainDoubled([0.9, 0.9]), 1e-12);
        Assert.Equal(0.9, Duplication.ElementNeededFor(0.729, 3), 1e-12);
        Assert.Equal([3, 2], [Duplication.LongestChain(0.729, 0.9), Duplication.LongestChain(0.73, 0.9)]);
    }

    [Theory]
    [InlineData(10_000, true)]
    [InlineData(1, false)]
    public void Five_spares_reach_the_published_reliability_and_the_weakest_comes_first(int mostSets, bool proven)
    {
        var planner = Planner(Published, [1, 1, 1, 1, 1], [0, 0, 0, 0, 0]);

        var plan = planner.Best(budget: 5, double.PositiveInfinity, mostSets);

        Assert.Equal(0.4315, Duplication.Series(Published), 0.00005);
        Assert.Equal(0.855, 1 - Duplication.FailureWithSpares(Published, [1, 2, 0, 0, 2]), 0.0005);
        Assert.Equal(0.855, 1 - plan.Failure, 0.0005);
        Assert.Equal((5, proven), (plan.Cost, plan.IsProven));
        Assert.Equal(["1", "4"], planner.RankNext().Take(2).Select(next => next.Place.Name).Order());
    }

    [Fact]
    public void The_best_set_is_found_where_taking_the_best_value_first_misses_it()
    {
        // The first spare gives the most for its cost, but then neither other fits: 0.91·0.8² against 0.7·0.96².
        var planner = Planner([0.7, 0.8, 0.8], [6, 5, 5], [1, 3, 3]);

        Assert.Equal([0, 1, 1], planner.Best(10, double.PositiveInfinity, 1000).Spares);
        Assert.Equal([0, 1, 1], planner.Best(10, double.PositiveInfinity, 1).Spares);
        Assert.Equal([1, 0, 0], planner.Best(10, maxMass: 5, 1000).Spares);
    }

    [Fact]
    public void A_spare_in_a_model_runs_in_parallel_and_shares_its_common_cause()
    {
        var model = ModelFile.Parse(
            """
            parts: {a: {rate: 0.1}, b: {rate: 0.02}}
            common_causes: {fire: {fails: [a, b], rate: 0.003}}
            hazards: {down: {when: a == 0}}
            """, "test");

        var failure = new ModelAnalysis(Twins.Add(model, [(0, 2)]), Work.Unwatched).Hazards[0].FirstPassage(5).Happened;

        Assert.Equal(1 - Math.Exp(-0.015) * (1 - Math.Pow(1 - Math.Exp(-0.5), 3)), failure, 1e-12);
    }

    private static SparePlanner Planner(double[] elements, double[] costs, double[] masses) => new(
        [.. elements.Select((_, i) => new SparePlace($"{i}", costs[i], masses[i]))],
        spares => Duplication.FailureWithSpares(elements, spares), Work.Unwatched);
}
