using System.Runtime.CompilerServices;
using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>
/// The transient solution of a small chain: its transition matrix over a short time, squared until the whole time is covered.
/// Nothing is subtracted, and a thousand times the stiffness costs ten more squarings.
/// </summary>
internal static class Squaring
{
    private const double Negligible = 1e-17;
    private const int EntriesOnStack = 256;
    private const int RowsBetweenReports = 256;

    /// <summary>The short time holds at most an eighth of a step, where series and squarings cost about the same.</summary>
    public static int Squarings(RateMatrix rates, double hours) =>
        (int)Math.Max(0, Math.Ceiling(Math.Log2(rates.FastestExit) + Math.Log2(hours) + 3));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(RateMatrix rates, Span<double> distribution, double hours, Work work)
    {
        var (count, squarings) = (rates.Count, Squarings(rates, hours));
        var matrix = count * count <= EntriesOnStack ? stackalloc double[count * count] : new double[count * count];
        var spare = count * count <= EntriesOnStack ? stackalloc double[count * count] : new double[count * count];
        var mean = rates.FastestExit * Math.ScaleB(hours, -squarings);
        for (var row = 0; row < count; row++)
        {
            SumSeries(rates, mean, row, matrix.Slice(row * count, count), spare[..count], spare.Slice(count, count));
        }

        for (var done = 0; done < squarings; done++)
        {
            for (var row = 0; row < count; row++)
            {
                Multiply(matrix.Slice(row * count, count), matrix, spare.Slice(row * count, count));
                if (row % RowsBetweenReports == RowsBetweenReports - 1)
                {
                    work.Report("solving", done, squarings);
                }
            }

            var squared = spare;
            spare = matrix;
            matrix = squared;
        }

        Multiply(distribution, matrix, spare[..count]);
        spare[..count].CopyTo(distribution);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumSeries(RateMatrix rates, double mean, int from, Span<double> sum, Span<double> term, Span<double> next)
    {
        term.Clear();
        term[from] = sum[from] = 1;
        for (var (step, matters) = (1, rates.ExitRates[from] > 0); matters; step++)
        {
            Uniformization.Step(rates, term, next);
            var factor = mean / step;
            matters = false;
            for (var state = 0; state < sum.Length; state++)
            {
                sum[state] += term[state] = next[state] * factor;
                matters |= term[state] > Negligible * sum[state];
            }
        }

        Vectors.Normalize(sum);
    }

    // Rescaling each row to a sum of 1 keeps rounding errors from doubling with every squaring.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<double> row, ReadOnlySpan<double> matrix, Span<double> product)
    {
        product.Clear();
        for (var via = 0; via < row.Length; via++)
        {
            if (row[via] != 0)
            {
                Vectors.AddScaled(product, row[via], matrix.Slice(via * row.Length, row.Length));
            }
        }

        Vectors.Normalize(product);
    }
}
