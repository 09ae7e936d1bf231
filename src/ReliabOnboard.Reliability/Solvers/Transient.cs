namespace ReliabOnboard.Reliability.Solvers;

/// <summary>Solves the Kolmogorov equations by whichever method is cheapest for the chain and the time.</summary>
internal static class Transient
{
    // Two dense matrices of this order take 64 MB.
    private const int MaxDenseStates = 2000;

    /// <summary>Replaces a distribution by what it becomes after that time.</summary>
    public static void Advance(RateMatrix rates, double[] distribution, double hours, Work work)
    {
        var mean = rates.FastestExit * hours;
        if (!(mean > 0))
        {
            return;
        }

        // Costs are in sparse multiplications, of which a dense, vectorised one is about a fifth.
        double states = rates.Count;
        var stepCost = (3 * states) + rates.Targets.Length;
        var steppingCost = (mean + (8 * Math.Sqrt(mean)) + 8) * stepCost;
        var squaringCost = states > MaxDenseStates
            ? double.PositiveInfinity
            : states * ((12 * stepCost) + (Squaring.Squarings(rates, hours) * states * (1 + (states / 5))));
        if (squaringCost < steppingCost)
        {
            Squaring.Advance(rates, distribution, hours, work);
        }
        else
        {
            Uniformization.Advance(rates, distribution, hours, work);
        }
    }
}
