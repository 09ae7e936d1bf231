using System.Runtime.CompilerServices;
using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers.Sparse;

/// <summary>The inflows of each state from all earlier states, or from all later ones: half of a Gauss-Seidel sweep.</summary>
internal sealed class Triangle
{
    private readonly bool _fromEarlier;
    private readonly int[] _starts;
    private readonly int[] _sources;
    private readonly double[] _weights;

    /// <param name="stay">Multiplies each state's inflows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Triangle(RateMatrix matrix, double[] stay, bool fromEarlier)
    {
        (_fromEarlier, _starts) = (fromEarlier, new int[matrix.Count + 1]);
        for (var source = 0; source < matrix.Count; source++)
        {
            for (var i = matrix.Starts[source]; i < matrix.Starts[source + 1]; i++)
            {
                _starts[matrix.Targets[i]] += source < matrix.Targets[i] == fromEarlier ? 1 : 0;
            }
        }

        for (var state = 0; state < matrix.Count; state++)
        {
            _starts[state + 1] += _starts[state];
        }

        // Each row is filled from its end, which leaves its start behind.
        (_sources, _weights) = (new int[_starts[^1]], new double[_starts[^1]]);
        for (var source = 0; source < matrix.Count; source++)
        {
            for (var i = matrix.Starts[source]; i < matrix.Starts[source + 1]; i++)
            {
                var target = matrix.Targets[i];
                if (source < target == fromEarlier)
                {
                    var slot = --_starts[target];
                    (_sources[slot], _weights[slot]) = (source, matrix.Rates[i] * stay[target]);
                }
            }
        }
    }

    /// <summary>Adds to each value its inflows, in an order that has their sources finished first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propagate(double[] values)
    {
        var (starts, sources, weights) = (_starts, _sources, _weights);
        var (state, step) = _fromEarlier ? (0, 1) : (values.Length - 1, -1);
        for (; (uint)state < values.Length; state += step)
        {
            var sum = values[state];
            for (int i = starts[state], end = starts[state + 1]; i < end; i++)
            {
                sum += weights[i] * values[sources[i]];
            }

            values[state] = sum;
        }
    }

    /// <summary>From now on each state's values count in a unit this many times as large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rescale(double[] factors)
    {
        for (var state = 0; state < factors.Length; state++)
        {
            for (var i = _starts[state]; i < _starts[state + 1]; i++)
            {
                _weights[i] *= factors[_sources[i]] / factors[state];
            }
        }
    }
}
