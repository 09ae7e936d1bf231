using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReliabOnboard.Reliability.Solvers.Sparse;

/// <summary>
/// exp(time × (I − H⁻¹)) for the small Hessenberg matrix H of a Krylov method. Stiffness makes H nearly singular, so it is never
/// inverted: the exponential is taken in steps of the (2,3) Padé approximant, each of whose factors is well conditioned.
/// </summary>
internal static class ProjectedExponential
{
    // The error falls with the fifth power of this, and is near 1e-13 here.
    private const int Steps = 512;

    // The roots of 1 + 2z/5 + z²/20 and of 1 − 3z/5 + 3z²/20 − z³/60.
    private static readonly Complex[] InverseZeros = [1 / new Complex(-4, 2), 1 / new Complex(-4, -2), 0];
    private static readonly Complex[] Poles =
        [new(2.6810828736277523, 3.0504301992474105), new(2.6810828736277523, -3.0504301992474105), 3.6378342527444957];

    /// <param name="columns">Column j of H, down to its row j + 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] FirstColumn(List<double[]> columns, double time)
    {
        // With Z = h(I − H⁻¹), a factor (I − Z/zero)/(I − Z/pole) is I + (1/pole − 1/zero) × h(H − I)/(H − h(H − I)/pole).
        var (size, step) = (columns.Count, time / Steps);
        var increments = new Complex[Poles.Length][][];
        for (var factor = 0; factor < Poles.Length; factor++)
        {
            var (toPole, gain) = (step / Poles[factor], step * ((1 / Poles[factor]) - InverseZeros[factor]));
            increments[factor] = Solve(Combine(columns, 1 - toPole, toPole), Combine(columns, gain, -gain));
        }

        var (vector, next) = (new Complex[size], new Complex[size]);
        vector[0] = 1;
        for (var done = 0; done < Steps * Poles.Length; done++)
        {
            for (var row = 0; row < size; row++)
            {
                var (sum, increment) = (Complex.Zero, increments[done % Poles.Length][row]);
                for (var column = 0; column < size; column++)
                {
                    sum += increment[column] * vector[column];
                }

                next[row] = vector[row] + sum;
            }

            (vector, next) = (next, vector);
        }

        return Array.ConvertAll(vector, value => value.Real);
    }

    private static Complex[][] Combine(List<double[]> columns, Complex ofMatrix, Complex ofIdentity)
    {
        var rows = new Complex[columns.Count][];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = new Complex[rows.Length];
            for (var column = Math.Max(0, row - 1); column < rows.Length; column++)
            {
                rows[row][column] = (ofMatrix * columns[column][row]) + (row == column ? ofIdentity : 0);
            }
        }

        return rows;
    }

    /// <summary>Gauss-Jordan elimination. In a Hessenberg matrix only the next row can offer a better pivot.</summary>
    private static Complex[][] Solve(Complex[][] left, Complex[][] right)
    {
        for (var pivot = 0; pivot < left.Length; pivot++)
        {
            if (pivot + 1 < left.Length && left[pivot + 1][pivot].Magnitude > left[pivot][pivot].Magnitude)
            {
                (left[pivot], left[pivot + 1], right[pivot], right[pivot + 1]) =
                    (left[pivot + 1], left[pivot], right[pivot + 1], right[pivot]);
            }

            for (var row = 0; row < Math.Min(left.Length, pivot + 2); row++)
            {
                var factor = row == pivot ? 0 : left[row][pivot] / left[pivot][pivot];
                for (var column = 0; column < left.Length; column++)
                {
                    left[row][column] -= factor * left[pivot][column];
                    right[row][column] -= factor * right[pivot][column];
                }
            }
        }

        return [.. right.Select((row, index) => Array.ConvertAll(row, value => value / left[index][index]))];
    }
}
