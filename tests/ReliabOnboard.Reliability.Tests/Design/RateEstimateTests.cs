using MathNet.Numerics.Distributions;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Reliability.Tests.Design;

public sealed class RateEstimateTests
{
    [Fact]
    public void Without_evidence_the_prior_comes_back()
    {
        var estimate = RateEstimate.Update(1e-4, errorFactor: 10, failures: 0, hours: 0);

        Assert.Equal(1e-4, estimate.Mean, 1e-9);
        Assert.Equal(100, estimate.High / estimate.Low, 0.01);
    }

    [Fact]
    public void Much_evidence_overrules_the_prior()
    {
        var estimate = RateEstimate.Update(1e-4, errorFactor: 10, failures: 10_000, hours: 1e6);

        Assert.Equal(0.01, estimate.Mean, 1e-5);
        Assert.Equal(2 * 1.645 * 1e-4, estimate.High - estimate.Low, 1e-6);
    }

    [Theory]
    [InlineData(0, 500)]
    [InlineData(2, 200)]
    public void The_posterior_is_that_of_the_prior_draws_that_would_have_given_this_evidence(int failures, double hours)
    {
        var (random, sigma) = (new Random(1), Math.Log(10) / 1.6449);
        var kept = LogNormal.Samples(random, Math.Log(0.005) - sigma * sigma / 2, sigma).Take(400_000)
            .Where(rate => rate * hours < 50 && Poisson.Sample(random, rate * hours) == failures).Order().ToList();

        var estimate = RateEstimate.Update(0.005, errorFactor: 10, failures, hours);

        Assert.Equal(kept.Average(), estimate.Mean, 0.03 * estimate.Mean);
        Assert.Equal(kept[kept.Count / 20], estimate.Low, 0.05 * estimate.Low);
        Assert.Equal(kept[kept.Count * 19 / 20], estimate.High, 0.05 * estimate.High);
    }
}
