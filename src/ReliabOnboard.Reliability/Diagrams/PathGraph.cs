using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReliabOnboard.Reliability.Diagrams;

/// <summary>
/// A finished diagram, laid out for evaluation: an acyclic graph with labelled edges, whose children come before their parents.
/// A path's weight is the product of its labels' weights. Node 0 rejects a path and node 1 accepts it.
/// </summary>
internal sealed class PathGraph
{
    public const int Reject = 0;
    public const int Accept = 1;

    private readonly List<int> _starts = [0, 0, 0];
    private Edge[] _edges = new Edge[8];
    private double[] _values = [];

    public int Root { get; set; }

    public int Count => _starts.Count - 1;

    public int EdgeCount => _starts[^1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Edge> EdgesOf(int node)
    {
        var starts = CollectionsMarshal.AsSpan(_starts);
        return _edges.AsSpan(starts[node], starts[node + 1] - starts[node]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<Edge> edges)
    {
        var end = EdgeCount + edges.Length;
        if (end > _edges.Length)
        {
            Array.Resize(ref _edges, end * 2);
        }

        edges.CopyTo(_edges.AsSpan(EdgeCount));
        _starts.Add(end);
        return Count - 1;
    }

    /// <summary>The total weight of the paths from the root to one of the two ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(ReadOnlySpan<double> weights, int end = Accept)
    {
        if (_values.Length != Count)
        {
            _values = new double[Count];
        }

        var values = _values;
        (values[end], values[1 - end]) = (1, 0);
        for (var node = Accept + 1; node < values.Length; node++)
        {
            var sum = 0.0;
            foreach (var edge in EdgesOf(node))
            {
                sum += weights[edge.Label] * values[edge.Child];
            }

            values[node] = sum;
        }

        return values[Root];
    }

    /// <summary>How much <see cref="Sum"/> grows for each unit of each label's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Slopes(ReadOnlySpan<double> weights)
    {
        Sum(weights);
        var slopes = new double[weights.Length];
        var arriving = new double[Count];
        arriving[Root] = 1;
        for (var node = Root; node > Accept; node--)
        {
            foreach (var edge in EdgesOf(node))
            {
                arriving[edge.Child] += arriving[node] * weights[edge.Label];
                slopes[edge.Label] += arriving[node] * _values[edge.Child];
            }
        }

        return slopes;
    }

    internal readonly record struct Edge(int Label, int Child);
}
