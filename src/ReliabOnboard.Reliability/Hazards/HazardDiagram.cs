using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// A condition as a decision diagram over independent groups. Each node asks for one group's class and has an edge for every
/// answer, so the condition's probability is a sum of products and nothing is subtracted.
/// </summary>
internal sealed class HazardDiagram
{
    // Operations on a diagram recurse once for each.
    private const int MaxBits = 30_000;

    // No order of the groups suits every tree, and a bad one costs a hundred times more, so they take turns with growing room.
    private static readonly (bool DepthFirst, int Nodes)[] Attempts =
        [(true, 1 << 19), (false, 1 << 21), (true, 1 << 22), (false, NodeTable.MaxNodes)];

    private readonly Bdd _bdd;
    private readonly int[] _levelOfLabel;
    private readonly List<int> _functionOfNode;
    private readonly double[] _weights;

    public HazardDiagram(Expr condition, Place place, ModelProcess process)
    {
        Place = place;
        (_bdd, Levels, var function) = Translate(condition, place, process);
        _levelOfLabel = [.. Levels.SelectMany((level, index) => Enumerable.Repeat(index, level.Classes))];
        _weights = new double[_levelOfLabel.Length];
        var flattener = FlattenerInto(Graph);
        (Graph.Root, _functionOfNode) = (flattener.Add(function), flattener.Functions);
    }

    public Place Place { get; }

    public Level[] Levels { get; }

    /// <summary>A node's edges are in the order of its level's classes.</summary>
    public PathGraph Graph { get; } = new();

    /// <summary>The two ends lie below the last level.</summary>
    public int LevelOf(int node) => node <= PathGraph.Accept ? Levels.Length : _levelOfLabel[Graph.EdgesOf(node)[0].Label];

    /// <summary>Each class's probability at that time. The array is overwritten by the next call.</summary>
    public double[] WeightsAt(double hours)
    {
        foreach (var level in Levels)
        {
            level.Weigh(level.Process.At(hours), _weights);
        }

        return _weights;
    }

    /// <summary>Each class's probability as time grows without end; null if a group's solver does not converge.</summary>
    public double[]? LongRunWeights()
    {
        var weights = new double[_weights.Length];
        foreach (var level in Levels)
        {
            if (level.Process.InTheLongRun() is not { Distribution: var distribution })
            {
                return null;
            }

            level.Weigh(distribution, weights);
        }

        return weights;
    }

    /// <summary>The probability that the condition holds at that time.</summary>
    public double Probability(double hours) => Math.Min(1, Graph.Sum(WeightsAt(hours)));

    /// <param name="states">The state of each level's group.</param>
    public bool Holds(ReadOnlySpan<int> states)
    {
        var node = Graph.Root;
        while (node > PathGraph.Accept)
        {
            var level = LevelOf(node);
            node = Graph.EdgesOf(node)[Levels[level].ClassOf[states[level]]].Child;
        }

        return node == PathGraph.Accept;
    }

    public bool HoldsAtStart()
    {
        Span<int> states = stackalloc int[Levels.Length];
        for (var level = 0; level < states.Length; level++)
        {
            states[level] = Levels[level].Process.Start;
        }

        return Holds(states);
    }

    /// <summary>Whether no transition can end the condition once it holds.</summary>
    public bool IsPermanent()
    {
        var changes = Array.ConvertAll(Levels, level => level.Changes());
        if (Array.TrueForAll(changes, set => set.Count == 0))
        {
            return true;
        }

        for (var node = PathGraph.Accept + 1; node < Graph.Count; node++)
        {
            var edges = Graph.EdgesOf(node);
            foreach (var (from, to) in changes[LevelOf(node)])
            {
                if (!_bdd.Implies(_functionOfNode[edges[from].Child], _functionOfNode[edges[to].Child]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The function that holds where one node does and another does not, for a <see cref="Flattener"/>.</summary>
    public int Difference(int node, int other) => _bdd.And(_functionOfNode[node], _bdd.Not(_functionOfNode[other]));

    public Flattener FlattenerInto(PathGraph graph) =>
        new(_bdd, [.. Levels.SelectMany(level => Enumerable.Repeat(level, level.Bits))], graph, Place);

    private static (Bdd Bdd, Level[] Levels, int Function) Translate(Expr condition, Place place, ModelProcess process)
    {
        var leaves = new LeafFinder(condition, process.GroupOf);
        if (leaves.LeavesOf.Sum(group => group.Value.Sum(leaf => leaf.WrittenSize) * process.Processes[group.Key].Graph.Count)
            > StateGraph.MaxEvaluations)
        {
            throw new InputException(
                place, $"this hazard's terms times the states pass the limit of {StateGraph.MaxEvaluations:0e0}");
        }

        var vector = new int[process.GroupOf.Length];
        var levelOfGroup = new Level[process.Groups.Length];
        for (var attempt = 0; ; attempt++)
        {
            var order = Attempts[attempt].DepthFirst ? leaves.DepthFirst : leaves.WeightiestFirst();
            Level? previous = null;
            foreach (var group in order)
            {
                previous = new Level(group, process.Processes[group], leaves.LeavesOf[group], previous, vector);
                levelOfGroup[group] = previous;
            }

            if (previous?.FirstBit + previous?.Bits > MaxBits)
            {
                throw new InputException(place, $"this hazard tells apart more than the limit of {MaxBits:N0} bits of state");
            }

            var bdd = new Bdd(place, process.Work) { NodeLimit = Attempts[attempt].Nodes };
            try
            {
                var function = new ConditionTranslator(bdd, LevelOfLeaf, vector, place).Holds(condition);
                bdd.NodeLimit = NodeTable.MaxNodes;
                return (bdd, [.. order.Select(group => levelOfGroup[group])], function);
            }
            catch (InputException) when (bdd.Count >= bdd.NodeLimit && attempt + 1 < Attempts.Length)
            {
                process.Work.Report("trying another order of the components", attempt + 1, Attempts.Length);
            }
        }

        Level? LevelOfLeaf(Expr expr) => leaves.GroupOf(expr) is >= 0 and var group ? levelOfGroup[group] : null;
    }
}
