using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers.Sparse;

/// <summary>Carries a vector over an exponentially distributed time, which takes fast transitions in its stride.</summary>
internal sealed class Resolvent
{
    private readonly double _shift;
    private readonly double[] _stay;
    private readonly LoopFreeChain? _loopFree;
    private readonly BalanceEquations _equations;

    /// <param name="shift">One over the mean of that time.</param>
    /// <param name="maxSweeps">For each solution.</param>
    public Resolvent(RateMatrix rates, double shift, bool solveLoops, long maxSweeps, Work work)
    {
        (_shift, _loopFree) = (shift, solveLoops ? new LoopFreeChain(rates, shift, work) : null);
        _stay = _loopFree is null
            ? Array.ConvertAll(rates.ExitRates, exit => 1 / (shift + exit))
            : [.. Enumerable.Repeat(1.0, _loopFree.Weights.Count)];
        _equations = new BalanceEquations(_loopFree?.Weights ?? rates, _stay, maxSweeps, work);
    }

    /// <summary>The unit in which a state counts in <see cref="Apply"/>.</summary>
    public double UnitOf(int state) => _equations.Units[_loopFree?.TimeOf[state] ?? state];

    public bool TryChooseUnits(double[] start) => _equations.TryChooseUnits(SourceOf(start));

    /// <returns>Null if it does not converge.</returns>
    public double[]? Apply(double[] vector, double tolerance)
    {
        var values = SourceOf(vector);
        return !_equations.TrySolve(values, tolerance) ? null
            : _loopFree is null ? values
            : Array.ConvertAll(_loopFree.TimeOf, unknown => values[unknown]);
    }

    private double[] SourceOf(double[] vector)
    {
        var source = new double[_stay.Length];
        for (var state = 0; state < vector.Length; state++)
        {
            if (_loopFree is null)
            {
                source[state] = vector[state] * _shift * _stay[state];
                continue;
            }

            var (weights, entry, flow) = (_loopFree.Weights, _loopFree.EntryOf[state], vector[state] * _shift * UnitOf(state));
            for (var i = weights.Starts[entry]; i < weights.Starts[entry + 1]; i++)
            {
                source[weights.Targets[i]] += flow * weights.Rates[i] / _equations.Units[weights.Targets[i]];
            }
        }

        return source;
    }
}
