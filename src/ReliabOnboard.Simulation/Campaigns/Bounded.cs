using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>An estimate with exact two-sided 95 % confidence bounds. NaN stands for what the data cannot give.</summary>
internal readonly record struct Bounded(double Value, double Low, double High)
{
    public const double Confidence = 0.95;

    private const double Tail = (1 - Confidence) / 2;

    private static readonly Bounded Unknown = new(double.NaN, double.NaN, double.NaN);

    /// <summary>Clopper and Pearson's interval.</summary>
    public static Bounded Proportion(int count, int trials) => trials == 0 ? Unknown : new(
        (double)count / trials,
        count == 0 ? 0 : Beta.InvCDF(count, trials - count + 1, Tail),
        count == trials ? 1 : Beta.InvCDF(count + 1, trials - count, 1 - Tail));

    /// <summary>Garwood's interval for a Poisson rate.</summary>
    public static Bounded Rate(int count, double exposure) => exposure == 0 ? Unknown : new(
        count / exposure, count == 0 ? 0 : Gamma.InvCDF(count, exposure, Tail), Gamma.InvCDF(count + 1, exposure, 1 - Tail));

    /// <summary>By nearest rank, bounded by order statistics, which assume nothing of the distribution.</summary>
    public static Bounded Quantile(IEnumerable<double> values, double quantile)
    {
        var sorted = values.Order().ToArray();
        if (sorted.Length == 0)
        {
            return Unknown;
        }

        // The number of values below the true quantile is binomial.
        var below = new Binomial(quantile, sorted.Length);
        int Rank(double probability) =>
            Enumerable.Range(0, sorted.Length).Count(count => below.CumulativeDistribution(count) < probability);
        double At(int index) => index >= 0 && index < sorted.Length ? sorted[index] : double.NaN;
        return new(SortedArrayStatistics.QuantileCustom(sorted, quantile, QuantileDefinition.EmpiricalInvCDF), At(Rank(Tail) - 1),
            At(Rank(1 - Tail)));
    }
}
