using System.Runtime.CompilerServices;
using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>
/// The transient solution as a Poisson-weighted sum of steps. Every term is positive and the sum runs until its tail is
/// negligible beside the least likely state, so each state is right to its last digits. It takes fastest rate × time steps.
/// </summary>
internal static class Uniformization
{
    private const double Negligible = 1e-15;
    private const double RescaleAbove = 1e20;
    private const double Underflow = 1e-290;
    private const int StatesOnStack = 64;
    private const int TransitionsBetweenReports = 1 << 22;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(RateMatrix rates, Span<double> distribution, double hours, Work work)
    {
        var count = rates.Count;
        var current = count <= StatesOnStack ? stackalloc double[count] : new double[count];
        var next = count <= StatesOnStack ? stackalloc double[count] : new double[count];
        distribution.CopyTo(current);
        var mean = rates.FastestExit * hours;
        var reportEvery = 1 + (TransitionsBetweenReports / (count + rates.Targets.Length));

        // The weights lack their common factor exp(-mean), which would underflow. The last line restores it.
        var (weight, total, reached) = (1.0, 1.0, 0);
        for (long step = 1; ; step++)
        {
            Step(rates, current, next);
            var previous = current;
            current = next;
            next = previous;
            weight *= mean / step;
            total += weight;
            Vectors.AddScaled(distribution, weight, current);
            if (total > RescaleAbove)
            {
                Vectors.Scale(distribution, 1 / total);
                (weight, total) = (weight / total, 1);
            }

            var tail = step > mean ? weight * mean / (step + 1 - mean) : double.PositiveInfinity;
            if (tail < Negligible * total && (tail < Underflow || IsComplete(distribution, tail, ref reached)))
            {
                break;
            }

            if (step % reportEvery == 0)
            {
                work.Report("solving", step, Math.Max(step, (long)mean));
            }
        }

        Vectors.Normalize(distribution);
    }

    /// <summary>One step of the chain observed at its fastest exit rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Step(RateMatrix matrix, ReadOnlySpan<double> from, Span<double> to)
    {
        var (starts, targets, rates, exits, fastest) =
            (matrix.Starts, matrix.Targets, matrix.Rates, matrix.ExitRates, matrix.FastestExit);
        var interval = 1 / fastest;
        for (var state = 0; state < from.Length; state++)
        {
            to[state] = from[state] * ((fastest - exits[state]) * interval);
        }

        for (var state = 0; state < from.Length; state++)
        {
            var share = from[state] * interval;
            for (var i = starts[state]; i < starts[state + 1]; i++)
            {
                to[targets[i]] += share * rates[i];
            }
        }
    }

    private static bool IsComplete(ReadOnlySpan<double> sum, double tail, ref int reachedBefore)
    {
        var (reached, least) = (0, double.MaxValue);
        foreach (var value in sum)
        {
            if (value > 0)
            {
                (reached, least) = (reached + 1, Math.Min(least, value));
            }
        }

        var complete = reached == reachedBefore && tail < Negligible * least;
        reachedBefore = reached;
        return complete;
    }
}
