using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers.Sparse;

/// <summary>
/// The transient solution of a large, stiff chain, by shift-and-invert Arnoldi: a combination of a few steps of the
/// <see cref="Resolvent"/>, whose number does not grow with the stiffness.
/// </summary>
internal static class RationalKrylov
{
    /// <summary>Solutions of the balance equations that a typical run takes.</summary>
    public const int TypicalSteps = 20;

    // The time, in mean steps. Convergence is fastest near 10 and changes little around it.
    private const double MeanSteps = 10;

    private const double Tolerance = 2e-11;
    private const int MaxBasis = 60;

    // Nothing in the method conserves probability, so the total is a check on it.
    private const double MassTolerance = 2e-10;

    // A solution that takes more sweeps than this is going round loops, and is better done with them solved in advance.
    private const long MaxPlainSweeps = 300;

    // From here on a basis takes hundreds of megabytes, so the memory of earlier steps is given back first.
    private const int LargeChain = 200_000;

    // A state's error is relative to the most that it held. One that fades below this share of that is solved again in stages;
    // what fades further in every stage ends below the smallest unit.
    private const double Fading = 1e-3;
    private const int Stages = 10;

    /// <param name="maxSweeps">For each solution of the balance equations.</param>
    /// <returns>False, with the distribution unchanged, if it does not converge.</returns>
    public static bool TryAdvance(RateMatrix rates, double[] distribution, double hours, long maxSweeps, Work work)
    {
        var solveLoops = false;
        var (result, faded) = Attempt(distribution, hours);
        if (result is null || faded)
        {
            result = distribution;
            for (var stage = 0; stage < Stages && result is not null; stage++)
            {
                result = Attempt(result, hours / Stages).Result;
            }
        }

        result?.CopyTo(distribution, 0);
        return result is not null;

        (double[]? Result, bool Faded) Attempt(double[] start, double time)
        {
            if (rates.Count > LargeChain)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            var sweeps = solveLoops ? maxSweeps : Math.Min(maxSweeps, MaxPlainSweeps);
            var outcome = Solve(new Resolvent(rates, MeanSteps / time, solveLoops, sweeps, work), start);
            if (outcome.Result is not null || solveLoops)
            {
                return outcome;
            }

            solveLoops = true;
            return Attempt(start, time);
        }
    }

    private static (double[]? Result, bool Faded) Solve(Resolvent resolvent, double[] start)
    {
        if (!resolvent.TryChooseUnits(start)
            || Arnoldi(resolvent, [.. start.Select((value, state) => value / resolvent.UnitOf(state))]) is not { } result)
        {
            return default;
        }

        var faded = false;
        for (var state = 0; state < result.Length; state++)
        {
            faded |= result[state] < Fading && resolvent.UnitOf(state) * Fading > BalanceEquations.SmallestUnit;
            result[state] = Math.Max(0, result[state]) * resolvent.UnitOf(state);
        }

        var isWhole = Math.Abs(Vectors.Sum(result) - 1) < MassTolerance;
        Vectors.Normalize(result);
        return isWhole ? (result, faded) : default;
    }

    private static double[]? Arnoldi(Resolvent resolvent, double[] start)
    {
        var (result, previous) = (new double[start.Length], new double[start.Length]);
        var length = Math.Sqrt(Vectors.Dot(start, start));
        Vectors.Scale(start, 1 / length);
        List<double[]> basis = [start];
        List<double[]> columns = [];
        var tolerance = BalanceEquations.Tolerance;
        for (var agreements = 0; agreements < 2;)
        {
            if (basis.Count > MaxBasis || resolvent.Apply(basis[^1], tolerance) is not { } next)
            {
                return null;
            }

            columns.Add(Orthogonalize(next, basis));
            basis.Add(next);
            (result, previous) = (previous, result);
            Array.Clear(result);
            var weights = ProjectedExponential.FirstColumn(columns, MeanSteps);
            for (var index = 0; index < weights.Length; index++)
            {
                Vectors.AddScaled(result, length * weights[index], basis[index]);
            }

            // Later vectors count for ever less in the answer, so they need ever fewer digits.
            var latest = weights.AsSpan(Math.Max(0, weights.Length - 2));
            var part = Math.Sqrt(Vectors.Dot(latest, latest) / Vectors.Dot(weights, weights));
            tolerance = Math.Min(BalanceEquations.Tolerance / part, BalanceEquations.RoughTolerance);

            // A step that finds nothing new has spanned all that the chain can do. Early answers may agree by being all but 0.
            agreements = columns[^1][^1] == 0 ? 2 : Agree(result, previous) && result.Max() > Tolerance ? agreements + 1 : 0;
        }

        return result;
    }

    /// <returns>The vector's parts along the basis, and last the length of the rest, to which it is normalised.</returns>
    private static double[] Orthogonalize(double[] vector, List<double[]> basis)
    {
        var parts = new double[basis.Count + 1];
        for (var pass = 0; pass < 2; pass++)
        {
            for (var index = 0; index < basis.Count; index++)
            {
                var part = Vectors.Dot(vector, basis[index]);
                Vectors.AddScaled(vector, -part, basis[index]);
                parts[index] += part;
            }
        }

        parts[^1] = Math.Sqrt(Vectors.Dot(vector, vector));
        Vectors.Scale(vector, 1 / parts[^1]);
        return parts;
    }

    private static bool Agree(double[] values, double[] others)
    {
        for (var state = 0; state < values.Length; state++)
        {
            if (!(Math.Abs(values[state] - others[state]) <= Tolerance * Math.Max(1, values[state])))
            {
                return false;
            }
        }

        return true;
    }
}
