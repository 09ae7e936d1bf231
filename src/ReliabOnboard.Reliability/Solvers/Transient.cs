using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Solvers.Sparse;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>Solves the Kolmogorov equations by whichever method is cheapest for the chain and the time.</summary>
internal static class Transient
{
    // Two dense matrices of this order take 64 MB.
    private const int MaxDenseStates = 2000;

    // About a tenth of a second. Up to here the direct methods, whose error is bounded, are worth their time.
    private const double QuickCost = 2e8;

    // For one step of the Krylov method, which gives up if it is on course to cost more than a direct method.
    private const int TypicalSweeps = 40;

    // About a quarter of an hour.
    private const double MaxCost = 1e12;

    // An iteration that has not converged after this many sweeps, or one for each state, will not.
    private const int HopelessSweeps = 20_000;

    /// <summary>Replaces a distribution by what it becomes after that time.</summary>
    /// <param name="place">What to blame if that would take too long.</param>
    public static void Advance(RateMatrix rates, double[] distribution, double hours, Place place, Work work)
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
        var directCost = Math.Min(squaringCost, steppingCost);
        var sweepsAfforded =
            Math.Min(directCost / (2 * stepCost * RationalKrylov.TypicalSteps), Math.Max(HopelessSweeps, states));
        if (directCost > QuickCost && sweepsAfforded > TypicalSweeps
            && RationalKrylov.TryAdvance(rates, distribution, hours, (long)sweepsAfforded, work))
        {
            return;
        }

        if (directCost > MaxCost)
        {
            throw new InputException(
                place,
                $"solving these {states:N0} coupled states for {hours:g3} h, at rates up to {rates.FastestExit:g3} per hour, "
                + $"passes the limit of {MaxCost:0e0} operations; slow the fastest event, or couple fewer variables");
        }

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
