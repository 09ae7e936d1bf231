using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Solvers.Sparse;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>The long-run distribution of a chain in which every state can reach every other.</summary>
internal static class Stationary
{
    public const int MaxDenseStates = 1500;
    private const long MaxSweeps = 20_000;

    /// <returns>Null if the iteration for a large chain does not converge.</returns>
    public static double[]? Of(RateMatrix rates, Work work)
    {
        var distribution = rates.Count <= MaxDenseStates ? Eliminate(rates) : Iterate(rates, work);
        if (distribution is not null)
        {
            Vectors.Normalize(distribution);
        }

        return distribution;
    }

    // The elimination of Grassmann, Taksar and Heyman, which never subtracts.
    private static double[] Eliminate(RateMatrix matrix)
    {
        var rows = new double[matrix.Count][];
        for (var state = 0; state < rows.Length; state++)
        {
            rows[state] = new double[rows.Length];
            for (var i = matrix.Starts[state]; i < matrix.Starts[state + 1]; i++)
            {
                rows[state][matrix.Targets[i]] += matrix.Rates[i];
            }
        }

        for (var last = rows.Length - 1; last > 0; last--)
        {
            var leaving = Vectors.Sum(rows[last].AsSpan(0, last));
            foreach (var row in rows.AsSpan(0, last))
            {
                if (row[last] != 0)
                {
                    row[last] /= leaving;
                    Vectors.AddScaled(row.AsSpan(0, last), row[last], rows[last]);
                }
            }
        }

        var distribution = new double[rows.Length];
        distribution[0] = 1;
        for (var state = 1; state < rows.Length; state++)
        {
            for (var source = 0; source < state; source++)
            {
                distribution[state] += distribution[source] * rows[source][state];
            }

            // The first state may be so rare that the others would overflow beside it.
            Vectors.Normalize(distribution);
        }

        return distribution;
    }

    // The time spent in each state between two visits to one of them. That is well conditioned if the visits are frequent,
    // so a first solution, which forgets its start only slowly, picks the busiest state.
    private static double[]? Iterate(RateMatrix rates, Work work)
    {
        var forgetting = rates.ExitRates.Min() / 100;
        if (Visits(rates, 0, Array.ConvertAll(rates.ExitRates, exit => 1 / (exit + forgetting)), work) is not { } rough)
        {
            return null;
        }

        var busiest = Enumerable.Range(0, rates.Count).MaxBy(state => rough[state] * rates.ExitRates[state]);
        var stay = Array.ConvertAll(rates.ExitRates, exit => 1 / exit);
        stay[busiest] = 0;
        return Visits(rates, busiest, stay, work);
    }

    private static double[]? Visits(RateMatrix rates, int from, double[] stay, Work work)
    {
        var equations = new BalanceEquations(rates, stay, MaxSweeps, work);
        var values = new double[rates.Count];
        values[from] = 1;
        if (!equations.TryChooseUnits(values))
        {
            return null;
        }

        Vectors.Divide(values, equations.Units, values);
        return equations.TrySolve(values) ? [.. values.Zip(equations.Units, (value, unit) => Math.Max(0, value) * unit)] : null;
    }
}
