using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers.Sparse;

/// <summary>
/// A chain with its tight loops solved in advance, since iterating round one a million times is slow and loses digits.
/// Each state becomes two unknowns: the flow that enters its block there, and the time spent in it.
/// </summary>
internal sealed class LoopFreeChain
{
    // A block too large to invert is split by ignoring ever more of its rarer transitions.
    private static readonly double[] LeastShares = [0, 1e-7, 1e-4, 1e-2];

    // Bounds on the entries of all the inverses together, and on the work for one.
    private const int MaxEntries = 20_000_000;
    private const int MaxBlock = 1024;

    /// <param name="leak">A rate at which every state is left besides its transitions.</param>
    public LoopFreeChain(RateMatrix rates, double leak, Work work)
    {
        var blocks = Blocks(rates);
        (EntryOf, TimeOf) = (new int[rates.Count], new int[rates.Count]);
        var first = 0;
        foreach (var block in blocks)
        {
            foreach (var (index, state) in block.Index())
            {
                (EntryOf[state], TimeOf[state]) = (first + index, first + block.Count + index);
            }

            first += 2 * block.Count;
        }

        var builder = new RateMatrixBuilder();
        foreach (var block in blocks)
        {
            work.Report("solving loops", EntryOf[block[0]], first);
            AddBlock(builder, rates, block, leak);
        }

        Weights = builder.Build();
    }

    /// <summary>How much each unknown adds to the others.</summary>
    public RateMatrix Weights { get; }

    public int[] EntryOf { get; }

    public int[] TimeOf { get; }

    private static List<List<int>> Blocks(RateMatrix rates)
    {
        var largest = Math.Min(MaxBlock, MaxEntries / rates.Count);
        var states = Enumerable.Range(0, rates.Count);
        var blockOf = new List<int>?[rates.Count];
        foreach (var members in LeastShares.SelectMany(share => StrongComponents.Of(rates, states, share)))
        {
            if (members.Count <= largest && blockOf[members[0]] is null)
            {
                members.ForEach(state => blockOf[state] = members);
            }
        }

        return [.. states.Where(state => (blockOf[state]?[0] ?? state) == state).Select(state => blockOf[state] ?? [state])];
    }

    private void AddBlock(RateMatrixBuilder builder, RateMatrix rates, List<int> block, double leak)
    {
        // Each row holds the rates within the block, and last the rate out of it.
        var rows = block.ConvertAll(state =>
        {
            var row = new double[block.Count + 1];
            row[^1] = leak;
            for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
            {
                row[block.BinarySearch(rates.Targets[i]) is >= 0 and var inside ? inside : block.Count] += rates.Rates[i];
            }

            return row;
        });
        foreach (var times in MeanTimes(rows))
        {
            for (var index = 0; index < times.Length; index++)
            {
                builder.Add(TimeOf[block[index]], times[index]);
            }

            builder.EndRow();
        }

        foreach (var state in block)
        {
            for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
            {
                if (block.BinarySearch(rates.Targets[i]) < 0)
                {
                    builder.Add(EntryOf[rates.Targets[i]], rates.Rates[i]);
                }
            }

            builder.EndRow();
        }
    }

    /// <summary>For each entry, the time spent in each state before leaving. Pivots are sums, so nothing is subtracted.</summary>
    private static double[][] MeanTimes(List<double[]> rows)
    {
        double[][] times = [.. rows.Select(_ => new double[rows.Count])];
        for (var pivot = 0; pivot < rows.Count; pivot++)
        {
            times[pivot][pivot] = 1;
            var onward = rows[pivot].AsSpan(pivot + 1);
            Vectors.Scale(times[pivot], 1 / Vectors.Sum(onward));
            Vectors.Normalize(onward);
            for (var row = pivot + 1; row < rows.Count; row++)
            {
                Vectors.AddScaled(rows[row].AsSpan(pivot + 1), rows[row][pivot], onward);
                Vectors.AddScaled(times[row].AsSpan(0, pivot + 1), rows[row][pivot], times[pivot]);
            }
        }

        for (var pivot = rows.Count - 2; pivot >= 0; pivot--)
        {
            for (var later = pivot + 1; later < rows.Count; later++)
            {
                Vectors.AddScaled(times[pivot], rows[pivot][later], times[later]);
            }
        }

        return times;
    }
}
