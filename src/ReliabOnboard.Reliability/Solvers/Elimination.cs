using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>
/// The elimination of Grassmann, Taksar and Heyman, which never subtracts and so keeps every digit however stiff the chain.
/// States with few neighbours go first, from sparse rows; the rest go from a dense matrix.
/// </summary>
internal sealed class Elimination
{
    /// <summary>Such a matrix takes 130 MB and some seconds.</summary>
    public const int MaxDenseStates = 4000;

    // Below this many states the dense matrix is quicker than any bookkeeping.
    private const int FewStates = 200;

    // Ways in times ways out. A state with more makes so many new transitions that the rest is as good as dense.
    private const int MostPaths = 2500;

    // A few seconds of sparse work, and some hundred megabytes.
    private const int MaxSparseTransitions = 2_000_000;
    private const long MaxPathsInAll = 20_000_000;

    private const double RescaleAbove = 1e100;

    private readonly Dictionary<int, double>?[] _out;
    private readonly HashSet<int>[] _in;
    private readonly Stack<(int State, (int Source, double Share)[] Inflows)> _removed = [];

    private Elimination(RateMatrix rates)
    {
        _out = new Dictionary<int, double>?[rates.Count];
        _in = new HashSet<int>[rates.Count];
        for (var state = 0; state < rates.Count; state++)
        {
            (_out[state], _in[state]) = ([], []);
        }

        for (var state = 0; state < rates.Count; state++)
        {
            for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
            {
                Link(state, rates.Targets[i], rates.Rates[i]);
            }
        }
    }

    /// <returns>
    /// The long-run distribution, not normalised; null if the chain is too large or its numbers leave the range.
    /// </returns>
    public static double[]? TrySolve(RateMatrix rates, Work work) =>
        rates.Targets.Length <= MaxSparseTransitions && new Elimination(rates).Solve(work) is { } values
        && double.IsFinite(Vectors.Sum(values))
            ? values
            : null;

    private static void KeepInRange(double[] values, double newest)
    {
        // The first state may be so rare that the others would overflow beside it.
        if (newest > RescaleAbove)
        {
            Vectors.Scale(values, 1 / newest);
        }
    }

    private double[]? Solve(Work work)
    {
        RemoveSparsely(work);
        int[] kept = [.. Enumerable.Range(0, _out.Length).Where(state => _out[state] is not null)];
        if (kept.Length > MaxDenseStates)
        {
            return null;
        }

        var values = new double[_out.Length];
        foreach (var (state, value) in kept.Zip(SolveDensely(kept, work)))
        {
            values[state] = value;
        }

        foreach (var (state, inflows) in _removed)
        {
            KeepInRange(values, values[state] = inflows.Sum(inflow => values[inflow.Source] * inflow.Share));
        }

        return values;
    }

    private void Link(int from, int to, double rate)
    {
        if (from != to)
        {
            _out[from]![to] = _out[from]!.GetValueOrDefault(to) + rate;
            _in[to].Add(from);
        }
    }

    private long PathsThrough(int state) => (long)_in[state].Count * _out[state]!.Count;

    private void RemoveSparsely(Work work)
    {
        // Among equals the last state goes first: it was found last, so it is at the rim.
        PriorityQueue<int, (long Paths, int Rank)> queue =
            new(Enumerable.Range(0, _out.Length).Select(state => (state, (PathsThrough(state), -state))));
        var spent = 0L;
        while (_out.Length - _removed.Count > FewStates && spent < MaxPathsInAll
            && queue.TryDequeue(out var state, out var noted))
        {
            if (PathsThrough(state) > noted.Paths)
            {
                queue.Enqueue(state, (PathsThrough(state), noted.Rank));
            }
            else if (PathsThrough(state) <= MostPaths)
            {
                spent += PathsThrough(state);
                Remove(state);
                if (_removed.Count % 1024 == 0)
                {
                    work.Report("eliminating states", _removed.Count, _out.Length);
                }
            }
        }
    }

    private void Remove(int state)
    {
        var ways = _out[state]!;
        var leaving = ways.Values.Sum();
        (int Source, double Share)[] inflows = [.. _in[state].Select(source => (source, _out[source]![state] / leaving))];
        foreach (var (target, rate) in ways)
        {
            _in[target].Remove(state);
            Array.ForEach(inflows, inflow => Link(inflow.Source, target, inflow.Share * rate));
        }

        Array.ForEach(inflows, inflow => _out[inflow.Source]!.Remove(state));
        _out[state] = null;
        _removed.Push((state, inflows));
    }

    private double[] SolveDensely(int[] kept, Work work)
    {
        var rows = Array.ConvertAll(kept, state =>
        {
            var row = new double[kept.Length];
            foreach (var (target, rate) in _out[state]!)
            {
                row[Array.BinarySearch(kept, target)] = rate;
            }

            return row;
        });
        for (var last = rows.Length - 1; last > 0; last--)
        {
            work.Report("eliminating states", _out.Length - last, _out.Length);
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

        var values = new double[rows.Length];
        values[0] = 1;
        for (var state = 1; state < rows.Length; state++)
        {
            for (var source = 0; source < state; source++)
            {
                values[state] += values[source] * rows[source][state];
            }

            Vectors.Normalize(values);
        }

        return values;
    }
}
