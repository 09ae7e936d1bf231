using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>Where a chain ends up from a start, and the mean time that it spends in passing states on the way.</summary>
/// <param name="Error">As in <see cref="Stationary"/>.</param>
internal sealed record LongRun(double[] Distribution, double PassingHours, double Error)
{
    /// <returns>Null if the iteration for a large chain does not converge.</returns>
    public static LongRun? Of(RateMatrix rates, double[] start, Work work)
    {
        var classes = new ClosedClasses(rates, start);
        var (passing, closed) = (classes.Passing, classes.Closed);

        // Shrink each closed class to one state, and send it back through a hub to the start. The cycle's steady state gives
        // the chances and the times, accurately even if the chain takes ages to get there.
        var numbers = new int[rates.Count];
        foreach (var (index, state) in passing.Index())
        {
            numbers[state] = 1 + index;
        }

        foreach (var (index, members) in closed.Index())
        {
            members.ForEach(state => numbers[state] = 1 + passing.Count + index);
        }

        if (Stationary.Of(Cycle(rates, start, classes, numbers), work) is not var (cycle, error))
        {
            return null;
        }

        var distribution = new double[rates.Count];
        foreach (var members in closed)
        {
            var chance = cycle[numbers[members[0]]] / cycle[0];
            foreach (var (index, state) in members.Index())
            {
                numbers[state] = index;
            }

            if (Stationary.Of(AddRows(new RateMatrixBuilder(), rates, members, numbers).Build(), work) is not { } within)
            {
                return null;
            }

            members.ForEach(state => distribution[state] = chance * within.Distribution[numbers[state]]);
            error = Math.Max(error, within.Error);
        }

        Vectors.Normalize(distribution);
        return new LongRun(distribution, Vectors.Sum(cycle.AsSpan(1, passing.Count)) / cycle[0], error);
    }

    private static RateMatrix Cycle(RateMatrix rates, double[] start, ClosedClasses classes, int[] numbers)
    {
        var builder = new RateMatrixBuilder();
        foreach (var (state, probability) in start.Index().Where(state => state.Item > 0))
        {
            builder.Add(numbers[state], probability);
        }

        builder.EndRow();
        AddRows(builder, rates, classes.Passing, numbers);
        foreach (var _ in classes.Closed)
        {
            builder.Add(0, 1);
            builder.EndRow();
        }

        return builder.Build();
    }

    private static RateMatrixBuilder AddRows(RateMatrixBuilder builder, RateMatrix rates, List<int> states, int[] numbers)
    {
        foreach (var state in states)
        {
            for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
            {
                builder.Add(numbers[rates.Targets[i]], rates.Rates[i]);
            }

            builder.EndRow();
        }

        return builder;
    }
}
