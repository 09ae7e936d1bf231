using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// A condition as a decision diagram over independent groups. Each node asks for one group's class and has an edge for every
/// answer, so the condition's probability is a sum of products and nothing is subtracted.
/// </summary>
internal sealed class HazardDiagram
{
    private readonly Bdd _bdd;
    private readonly Place _place;
    private readonly List<Level> _levelOfBit = [];
    private readonly List<int> _levelOfLabel = [];
    private readonly List<int> _functionOfNode;
    private readonly double[] _weights;

    public HazardDiagram(Expr condition, Place place, ModelProcess process)
    {
        (_bdd, _place) = (new Bdd(place, process.Work), place);
        var leaves = new LeafFinder(condition, process.GroupOf);
        var vector = new int[process.GroupOf.Length];
        var levelOfGroup = new Level[process.Groups.Length];
        Levels = new Level[leaves.Order.Count];
        for (var index = 0; index < Levels.Length; index++)
        {
            var (group, previous) = (leaves.Order[index], index == 0 ? null : Levels[index - 1]);
            Levels[index] = new Level(group, process.Processes[group], leaves.LeavesOf[group], previous, vector);
            levelOfGroup[group] = Levels[index];
            _levelOfBit.AddRange(Enumerable.Repeat(Levels[index], Levels[index].Bits));
            _levelOfLabel.AddRange(Enumerable.Repeat(index, Levels[index].Classes));
        }

        Level? LevelOfLeaf(Expr expr) => leaves.GroupOf(expr) is >= 0 and var group ? levelOfGroup[group] : null;
        var function = new ConditionTranslator(_bdd, LevelOfLeaf, vector, place).Holds(condition);
        var flattener = FlattenerInto(Graph);
        (Graph.Root, _functionOfNode) = (flattener.Add(function), flattener.Functions);
        _weights = new double[_levelOfLabel.Count];
    }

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
            if (level.Process.InTheLongRun() is not { } distribution)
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

    public Flattener FlattenerInto(PathGraph graph) => new(_bdd, [.. _levelOfBit], graph, _place);
}
