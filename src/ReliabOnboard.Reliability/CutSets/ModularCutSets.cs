using System.Numerics;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.States;
using ReliabOnboard.Reliability.Trees;

namespace ReliabOnboard.Reliability.CutSets;

/// <summary>
/// Finds each module's minimal cut sets over its own leaves, and puts a smaller module's sets wherever it is one.
/// </summary>
internal sealed class ModularCutSets
{
    private readonly Zdd _zdd;
    private readonly ModularTree _tree;
    private readonly PathGraph _graph = new();
    private readonly List<CutSetTerm> _terms = [new(0, 0, [])];

    // By gate: an event's term, or a module's family. The set diagram's variables are the leaves of all modules in a row.
    private readonly int[] _contentOf;
    private readonly List<int> _gateOfVariable = [];
    private readonly Dictionary<long, int> _nodes = [];

    private ModularCutSets(ModularTree tree, Place place, ModelProcess process)
    {
        (_tree, _zdd, _contentOf) = (tree, new Zdd(place, process.Work), new int[tree.Circuit.Gates.Count]);
        foreach (var (number, gate) in tree.Circuit.Gates.Index().Where(gate => gate.Item.Kind == GateKind.Event))
        {
            _contentOf[number] = _terms.Count;
            _terms.Add(new CutSetTerm(process.GroupOf[gate.Number], BigInteger.One, [gate.Number]));
        }
    }

    /// <returns>Null if some component outside the tree is failed in every state, and so belongs in every cut set.</returns>
    public static CutSetFamily? TryBuild(ModularTree tree, Place place, ModelProcess process)
    {
        if (!Array.TrueForAll(process.Processes, group => group.Graph.Failures.Sets.Contains(BigInteger.Zero)))
        {
            return null;
        }

        var builder = new ModularCutSets(tree, place, process);
        tree.Modules.ForEach(builder.Minimize);
        builder._graph.Root = tree.HoldsAtRest ? PathGraph.Accept
            : tree.Circuit.Top <= Circuit.False ? PathGraph.Reject
            : builder.Through(tree.Circuit.Top >> 1, PathGraph.Accept);
        return new CutSetFamily(builder._graph, builder._terms);
    }

    private void Minimize(ModuleDiagram module)
    {
        var (graph, first) = (module.Graph, _gateOfVariable.Count);
        var families = new int[graph.Count];
        families[PathGraph.Accept] = Zdd.EmptySet;
        for (var node = PathGraph.Accept + 1; node < families.Length; node++)
        {
            var edges = graph.EdgesOf(node);
            families[node] = _zdd.MergeWith(first + (edges[0].Label / 2), families[edges[0].Child], families[edges[1].Child]);
        }

        _gateOfVariable.AddRange(module.Leaves);
        _contentOf[module.Top] = families[graph.Root];
    }

    private bool IsEvent(int gate) => _tree.Circuit.Gates[gate].Kind == GateKind.Event;

    /// <summary>The node whose paths are each cut set of a gate, followed by each path of another node.</summary>
    private int Through(int gate, int next) =>
        IsEvent(gate) ? _graph.Add([new PathGraph.Edge(_contentOf[gate], next)]) : Expand(_contentOf[gate], next);

    private int Expand(int family, int next)
    {
        if (family <= Zdd.EmptySet || next == PathGraph.Reject)
        {
            return family == Zdd.EmptySet ? next : PathGraph.Reject;
        }

        // The halves of a key are combined by exclusive or, so the product spreads them first.
        var key = (long)((((ulong)family << 32) | (uint)next) * 0x9E3779B97F4A7C15);
        if (_nodes.TryGetValue(key, out var known))
        {
            return known;
        }

        var node = _zdd[family];
        var (gate, rest, without) = (_gateOfVariable[node.Variable], Expand(node.High, next), Expand(node.Low, next));
        var with = IsEvent(gate) ? new PathGraph.Edge(_contentOf[gate], rest) : new PathGraph.Edge(0, Through(gate, rest));
        return _nodes[key] = with.Child == PathGraph.Reject ? without
            : without == PathGraph.Reject ? (with.Label == 0 ? with.Child : _graph.Add([with]))
            : _graph.Add([with, new PathGraph.Edge(0, without)]);
    }
}
