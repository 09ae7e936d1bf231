using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Trees;

/// <summary>
/// The quick way with a hazard that is a fault tree over independent components: the tree is simplified and split into modules,
/// and each gets a small diagram in an order of its own. As in the general diagram, nothing is subtracted.
/// </summary>
internal sealed class ModularTree
{
    private readonly ModelProcess _process;

    private ModularTree(Circuit circuit, bool[] holdsAtRest, List<ModuleDiagram> modules, ModelProcess process) =>
        (Circuit, HoldsAtRest, Modules, _process) =
            (circuit, holdsAtRest[circuit.Top >> 1] == (circuit.Top % 2 == 0), modules, process);

    public Circuit Circuit { get; }

    /// <summary>Whether the hazard holds while nothing has failed.</summary>
    public bool HoldsAtRest { get; }

    /// <summary>Each after those that are its leaves.</summary>
    public List<ModuleDiagram> Modules { get; }

    /// <summary>True only where it is sure that the hazard never ends once it holds.</summary>
    public bool IsPermanent { get; private init; }

    /// <returns>Null if the hazard is no such tree, or too large for this method.</returns>
    public static ModularTree? TryBuild(Expr condition, Place place, ModelProcess process)
    {
        if (Circuit.Of(condition) is not { } written
            || written.Gates.FindAll(gate => gate.Kind == GateKind.Event).ConvertAll(gate => gate.Number) is var components
            && !components.TrueForAll(component => IsPlain(component, process)))
        {
            return null;
        }

        var circuit = Trees.Modules.Gathered(Simplifier.Simplify(written));
        var holdsAtRest = ValuesAtRest(circuit);
        List<ModuleDiagram> diagrams = [];
        foreach (var module in Trees.Modules.Of(circuit))
        {
            if (ModuleBuilder.Build(module, holdsAtRest, place, process.Work) is not { } diagram)
            {
                return null;
            }

            diagrams.Add(diagram);
        }

        var moving = components.FindAll(component => GraphOf(component, process).Rates.Targets.Length > 0);
        return new ModularTree(circuit, holdsAtRest, diagrams, process)
        {
            IsPermanent = moving.Count == 0
                || (IsCoherent(circuit) && !moving.Exists(component => GraphOf(component, process).CanRecover(component))),
        };
    }

    /// <summary>The probabilities that it holds at that time, and that it does not.</summary>
    public (double Holds, double DoesNot) At(double hours)
    {
        // For each gate, the chance that it is as at rest, and then the chance that it is not.
        var chances = new double[2 * Circuit.Gates.Count];
        chances[0] = 1;
        for (var gate = 1; gate < Circuit.Gates.Count; gate++)
        {
            if (Circuit.Gates[gate] is { Kind: GateKind.Event, Number: var component })
            {
                var group = _process.Processes[_process.GroupOf[component]];
                var distribution = group.At(hours);
                for (var state = 0; state < distribution.Length; state++)
                {
                    chances[(2 * gate) + (group.Graph.Value(state, 0) == 0 ? 1 : 0)] += distribution[state];
                }
            }
        }

        foreach (var (top, leaves, graph) in Modules)
        {
            var weights = new double[2 * leaves.Length];
            for (var label = 0; label < weights.Length; label++)
            {
                weights[label] = chances[(2 * leaves[label / 2]) + (label % 2)];
            }

            (chances[2 * top], chances[(2 * top) + 1]) = (graph.Sum(weights, PathGraph.Reject), graph.Sum(weights));
        }

        var holds = (Circuit.Top & ~1) + (HoldsAtRest ? 0 : 1);
        return (Math.Min(1, chances[holds]), chances[holds ^ 1]);
    }

    private static StateGraph GraphOf(int component, ModelProcess process) => process.Processes[process.GroupOf[component]].Graph;

    // Alone in its group, and able both to work and to be failed. Wear-out is exact only for a unit that just fails.
    private static bool IsPlain(int component, ModelProcess process) => !process.Model.Variables[component].IsCounter
        && GraphOf(component, process) is { Variables.Length: 1 } graph && graph.RangeOf(component) is (0, > 0)
        && (graph.Timings is null || (graph.Count == 2 && !graph.CanRecover(component)));

    private static bool[] ValuesAtRest(Circuit circuit)
    {
        var holds = new bool[circuit.Gates.Count];
        for (var number = 0; number < holds.Length; number++)
        {
            var gate = circuit.Gates[number];
            var holding = gate.Inputs.Count(input => holds[input >> 1] == (input % 2 == 0));
            holds[number] = gate.Kind switch
            {
                GateKind.And => holding == gate.Inputs.Length,
                GateKind.AtLeast => holding >= gate.Number,
                GateKind.Xor => holding == 1,
                _ => false,
            };
        }

        return holds;
    }

    // No failure can end it if no event is reached negated.
    private static bool IsCoherent(Circuit circuit)
    {
        var isReached = new bool[2 * circuit.Gates.Count];
        isReached[circuit.Top] = true;
        for (var signal = circuit.Top; signal > Circuit.False; signal--)
        {
            var gate = circuit.GateOf(signal);
            if (isReached[signal] && (gate.Kind == GateKind.Xor || (gate.Kind == GateKind.Event && signal % 2 == 1)))
            {
                return false;
            }

            foreach (var input in isReached[signal] ? gate.Inputs : [])
            {
                isReached[input ^ (signal & 1)] = true;
            }
        }

        return true;
    }
}
