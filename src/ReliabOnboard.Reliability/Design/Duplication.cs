using MathNet.Numerics.Statistics;

namespace ReliabOnboard.Reliability.Design;

/// <summary>Elements in series, each working with its own probability, after Abramov and Plotnikov.</summary>
internal static class Duplication
{
    /// <summary>Beyond this error the mean should not stand in for unequal elements.</summary>
    public const double GreatestFairMeanError = 0.1;

    public static double Series(IEnumerable<double> elements) => elements.Aggregate(1.0, (product, element) => product * element);

    /// <summary>The chance that the chain fails when each element has that many spares in parallel.</summary>
    public static double FailureWithSpares(IReadOnlyList<double> elements, IReadOnlyList<int> spares)
    {
        // Summed by which element is the first to be down, so that nothing is subtracted from 1.
        var (failure, allSoFar) = (0.0, 1.0);
        for (var i = 0; i < elements.Count; i++)
        {
            var down = Math.Pow(1 - elements[i], spares[i] + 1);
            failure += allSoFar * down;
            allSoFar *= 1 - down;
        }

        return failure;
    }

    public static double EachElementDoubled(IEnumerable<double> elements) => Series(elements.Select(Doubled));

    public static double WholeChainDoubled(IEnumerable<double> elements) => Doubled(Series(elements));

    /// <summary>The element reliability at which the doubled chain's curve turns from convex to concave.</summary>
    public static double Inflection(int count) => Math.Pow((count - 1.0) / (2 * count - 1), 1.0 / count);

    public static double ElementNeededFor(double target, int count) => Math.Pow(target, 1.0 / count);

    /// <summary>How many such elements in series still reach the target.</summary>
    public static double LongestChain(double target, double element) =>
        element == 1 ? double.PositiveInfinity : Math.Floor(Math.Log(target) / Math.Log(element) + 1e-9);

    /// <summary>
    /// The reliability if every element is taken as the mean, and the share by which that overstates the truth.
    /// </summary>
    public static (double Reliability, double Spread, double Error) ByTheMean(IReadOnlyList<double> elements)
    {
        var reliability = Math.Pow(elements.Mean(), elements.Count);
        return (reliability, elements.PopulationStandardDeviation(), Math.Max(0, reliability / Series(elements) - 1));
    }

    private static double Doubled(double reliability) => reliability * (2 - reliability);
}
