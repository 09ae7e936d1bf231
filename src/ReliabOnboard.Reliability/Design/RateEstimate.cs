using MathNet.Numerics.Distributions;

namespace ReliabOnboard.Reliability.Design;

/// <summary>A failure rate per hour after Bayes' rule, with its equal-tailed credible interval.</summary>
internal sealed record RateEstimate(double Mean, double Low, double High)
{
    public const double Credibility = 0.9;

    private const int GridPoints = 40_000;
    private const double GridSigmas = 12;

    /// <summary>
    /// The prior is log-normal, as is usual for handbook rates. A gamma prior with so small a mean would be worth thousands of
    /// flight hours, and a small fleet's failures could never overrule it.
    /// </summary>
    /// <param name="errorFactor">The prior's 95th percentile over its median.</param>
    public static RateEstimate Update(double priorMean, double errorFactor, int failures, double hours)
    {
        var sigma = Math.Log(errorFactor) / Normal.InvCDF(0, 1, 0.95);
        var mu = Math.Log(priorMean) - sigma * sigma / 2;
        double LogDensity(double logRate) =>
            failures * logRate - hours * Math.Exp(logRate) - Math.Pow((logRate - mu) / sigma, 2) / 2;

        // The posterior is log-concave in the log of the rate, so bisection finds its peak, and the curvature there its width.
        var (below, peak) = (mu - 100, Math.Min(mu + failures * sigma * sigma, 100));
        while (peak - below > 1e-9)
        {
            var middle = (below + peak) / 2;
            var rising = failures - hours * Math.Exp(middle) - (middle - mu) / (sigma * sigma) > 0;
            (below, peak) = rising ? (middle, peak) : (below, middle);
        }

        var width = 1 / Math.Sqrt(hours * Math.Exp(peak) + 1 / (sigma * sigma));
        var step = 2 * GridSigmas * width * (1 + sigma) / GridPoints;
        var grid = Enumerable.Range(-GridPoints / 2, GridPoints).Select(i => peak + i * step).ToArray();
        var weights = Array.ConvertAll(grid, logRate => Math.Exp(LogDensity(logRate) - LogDensity(peak)));
        var total = weights.Sum();

        double Quantile(double share)
        {
            var (index, left) = (0, share * total);
            for (; left > weights[index]; index++)
            {
                left -= weights[index];
            }

            return Math.Exp(grid[index] + step * (left / weights[index] - 0.5));
        }

        var mean = grid.Zip(weights, (logRate, weight) => weight > 0 ? weight * Math.Exp(logRate) : 0).Sum() / total;
        return new RateEstimate(mean, Quantile((1 - Credibility) / 2), Quantile((1 + Credibility) / 2));
    }
}
