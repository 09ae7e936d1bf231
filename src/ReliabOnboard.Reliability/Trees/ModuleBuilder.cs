using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;

namespace ReliabOnboard.Reliability.Trees;

/// <summary>
/// A module's diagram. At each node, the edge labelled twice a leaf's place in the order is that leaf as it is while nothing has
/// failed, and the next label is its opposite. The diagram accepts where the module too is the opposite of that.
/// </summary>
/// <param name="Leaves">Their numbers in the whole circuit, in the diagram's order.</param>
internal sealed record ModuleDiagram(int Top, int[] Leaves, PathGraph Graph);

/// <summary>Builds a module's diagram in one order of its leaves. It can stop at a number of nodes, and go on later.</summary>
internal sealed class ModuleBuilder
{
    // Rivals get growing room in turn, and after each round those that have finished the fewest gates drop out.
    private static readonly (int Rivals, int Nodes)[] Rounds = [(4, 1 << 19), (2, 1 << 21), (1, NodeTable.MaxNodes)];

    private readonly Module _module;
    private readonly int[] _order;
    private readonly Bdd _bdd;
    private readonly int _top;

    // By signal; below 0 until it is built.
    private readonly int[] _functions;
    private int _gatesDone;

    private ModuleBuilder(Module module, int[] order, bool[] holdsAtRest, Bdd bdd)
    {
        (_module, _order, _bdd) = (module, order, bdd);
        _top = (2 * (module.Count - 1)) + (holdsAtRest[module.Top] ? 1 : 0);
        _functions = new int[2 * module.Count];
        Array.Fill(_functions, -1);
        for (var place = 0; place < order.Length; place++)
        {
            var changed = (2 * order[place]) + (holdsAtRest[module.Leaves[order[place]]] ? 1 : 0);
            _functions[changed] = bdd.Branch(place, Bdd.False, Bdd.True);
        }
    }

    /// <param name="holdsAtRest">For each gate of the whole circuit, whether it holds while nothing has failed.</param>
    /// <returns>Null if no order keeps it within the limits.</returns>
    public static ModuleDiagram? Build(Module module, bool[] holdsAtRest, Place place, Work work)
    {
        // One gate over leaves is as small in any order.
        var orders = module.Gates.Count > 1 ? new LeafOrder(module) : null;
        var rivals = LeafOrder.Pulls.Select(pull => new ModuleBuilder(
            module, orders?.By(pull) ?? [.. Enumerable.Range(0, module.Leaves.Count)], holdsAtRest, new Bdd(place, work)));
        foreach (var (count, nodes) in Rounds)
        {
            List<ModuleBuilder> unfinished = [];
            foreach (var rival in rivals.Take(count))
            {
                if (rival.TryFinish(nodes) is { } diagram)
                {
                    return diagram;
                }

                unfinished.Add(rival);
            }

            rivals = [.. unfinished.OrderByDescending(rival => rival._gatesDone)];
        }

        return null;
    }

    private ModuleDiagram? TryFinish(int nodes)
    {
        _bdd.NodeLimit = nodes;
        try
        {
            var (function, graph) = (FunctionOf(_top), new PathGraph());
            graph.Root = Copy(function, graph, new int[_bdd.Count]);
            return new ModuleDiagram(_module.Top, Array.ConvertAll(_order, leaf => _module.Leaves[leaf]), graph);
        }
        catch (InputException) when (_bdd.Count >= nodes)
        {
            return null;
        }
    }

    private int Copy(int function, PathGraph graph, int[] nodeOf)
    {
        if (function > Bdd.True && nodeOf[function] == 0)
        {
            var node = _bdd[function];
            var (low, high) = (Copy(node.Low, graph, nodeOf), Copy(node.High, graph, nodeOf));
            nodeOf[function] = graph.Add([new(2 * node.Variable, low), new((2 * node.Variable) + 1, high)]);
        }

        return function <= Bdd.True ? function : nodeOf[function];
    }

    private int FunctionOf(int signal)
    {
        if (_functions[signal] < 0)
        {
            _functions[signal] = _functions[signal ^ 1] >= 0
                ? _bdd.Not(_functions[signal ^ 1])
                : Combine(_module.Gates[(signal >> 1) - _order.Length], signal & 1);
            _gatesDone++;
        }

        return _functions[signal];
    }

    // A negated gate is its dual over negated inputs, so a tree without negations never needs both forms of one.
    private int Combine(Circuit.Gate gate, int negation)
    {
        if (gate.Kind == GateKind.Xor)
        {
            var (one, other) = (gate.Inputs[0] ^ negation, gate.Inputs[1]);
            return _bdd.Or(_bdd.And(FunctionOf(one), FunctionOf(other ^ 1)), _bdd.And(FunctionOf(one ^ 1), FunctionOf(other)));
        }

        var inputs = _bdd.DeepestFirst(Array.ConvertAll(gate.Inputs, input => FunctionOf(input ^ negation)));
        return gate.Kind == GateKind.AtLeast ? _bdd.AtLeast(negation == 0 ? gate.Number : inputs.Length + 1 - gate.Number, inputs)
            : negation == 0 ? inputs.Aggregate(Bdd.True, _bdd.And)
            : inputs.Aggregate(Bdd.False, _bdd.Or);
    }
}
