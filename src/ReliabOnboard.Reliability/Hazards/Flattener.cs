using System.Runtime.CompilerServices;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// Copies binary diagrams into a graph that has one node for a group's bits together, and an edge for each class.
/// </summary>
internal sealed class Flattener(Bdd bdd, Level[] levelOfBit, PathGraph graph, Place place)
{
    private const int MaxEdges = 1 << 25;
    private const int EdgesOnStack = 4;

    private int[] _nodeOf = [];

    /// <summary>The function of each node added, in order, after the two ends.</summary>
    public List<int> Functions { get; } = [Bdd.False, Bdd.True];

    /// <returns>The function's node.</returns>
    public int Add(int function)
    {
        if (_nodeOf.Length < bdd.Count)
        {
            Array.Resize(ref _nodeOf, Math.Max(bdd.Count, _nodeOf.Length * 2));
        }

        return Copy(function);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Copy(int function)
    {
        if (function <= Bdd.True || _nodeOf[function] != 0)
        {
            return function <= Bdd.True ? function : _nodeOf[function];
        }

        var level = levelOfBit[bdd[function].Variable];
        var edges = level.Classes <= EdgesOnStack ? stackalloc PathGraph.Edge[level.Classes] : new PathGraph.Edge[level.Classes];
        var end = level.FirstBit + level.Bits;
        for (var index = 0; index < edges.Length; index++)
        {
            var rest = function;
            while (bdd[rest].Variable < end)
            {
                rest = ((index >> (end - 1 - bdd[rest].Variable)) & 1) == 0 ? bdd[rest].Low : bdd[rest].High;
            }

            edges[index] = new PathGraph.Edge(level.FirstLabel + index, Copy(rest));
        }

        Functions.Add(function);
        return graph.EdgeCount > MaxEdges
            ? throw new InputException(place, $"this hazard's decision diagram passes the limit of {MaxEdges:N0} edges")
            : _nodeOf[function] = graph.Add(edges);
    }
}
