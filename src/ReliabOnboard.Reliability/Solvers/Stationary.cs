using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Solvers.Sparse;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>The long-run distribution of a chain in which every state can reach every other.</summary>
/// <param name="Error">0 by elimination. By iteration, an estimate of the greatest relative error.</param>
internal sealed record Stationary(double[] Distribution, double Error)
{
    private const long MaxSweeps = 20_000;

    /// <returns>Null if the iteration for a large chain does not converge.</returns>
    public static Stationary? Of(RateMatrix rates, Work work) =>
        Elimination.TrySolve(rates, work) is { } values ? Normalized(values, 0) : ByIteration(rates, work);

    // The iteration subtracts flows as large as the fastest, so it knows the slowest only to their ratio times its tolerance.
    public static Stationary? ByIteration(RateMatrix rates, Work work) => Iterate(rates, work) is { } values
        ? Normalized(values, BalanceEquations.Tolerance * rates.FastestExit / rates.Rates.Where(rate => rate > 0).Min())
        : null;

    private static Stationary Normalized(double[] values, double error)
    {
        Vectors.Normalize(values);
        return new Stationary(values, error);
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
