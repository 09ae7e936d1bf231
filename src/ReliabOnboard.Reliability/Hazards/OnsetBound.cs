using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Solvers;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// An upper bound on first passage where the joint chain is too large: the expected number of times that the hazard begins.
/// It needs only the groups' own solutions, and it is tight for a rare hazard, which seldom begins twice.
/// </summary>
internal sealed class OnsetBound
{
    private const string Description = "upper bound: the expected number of times that the hazard begins";

    private readonly HazardDiagram _diagram;
    private readonly PathGraph _frequency = new();

    // Each change of class has a label after those of the classes, and its weight is the flow of probability along it.
    private readonly Dictionary<ClassChange, int>[] _labels;
    private readonly double[] _weights;

    public OnsetBound(HazardDiagram diagram)
    {
        _diagram = diagram;
        var label = diagram.Levels.Sum(level => level.Classes);
        _labels = Array.ConvertAll(diagram.Levels, level => level.Changes().ToDictionary(change => change, _ => label++));
        _weights = new double[label];
        var flattener = diagram.FlattenerInto(_frequency);
        var onsets = new int[diagram.Graph.Count];
        for (var node = PathGraph.Accept + 1; node < onsets.Length; node++)
        {
            // The hazard begins through a change of a later group, or through one of this group that tips the rest.
            var edges = diagram.Graph.EdgesOf(node).ToArray();
            PathGraph.Edge[] ways =
            [
                .. edges.Select(edge => edge with { Child = onsets[edge.Child] }),
                .. _labels[diagram.LevelOf(node)].Select(change => new PathGraph.Edge(
                    change.Value, flattener.Add(diagram.Difference(edges[change.Key.To].Child, edges[change.Key.From].Child)))),
            ];
            onsets[node] = _frequency.Add(ways);
        }

        _frequency.Root = onsets[diagram.Graph.Root];
    }

    public Passage At(double hours)
    {
        var fastest = _diagram.Levels.Max(level => level.Process.Rates.FastestExit);
        var bound = Math.Min(1, _diagram.Probability(0) + Quadrature.UpTo(hours, fastest, FrequencyAt));
        return new Passage(bound, 1 - bound, Description);
    }

    private double FrequencyAt(double hours)
    {
        Array.Clear(_weights);
        foreach (var (level, labels) in _diagram.Levels.Zip(_labels))
        {
            var (distribution, rates) = (level.Process.At(hours), level.Process.Rates);
            level.Weigh(distribution, _weights);
            for (var state = 0; state < rates.Count; state++)
            {
                for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
                {
                    if (labels.TryGetValue(new ClassChange(level.ClassOf[state], level.ClassOf[rates.Targets[i]]), out var label))
                    {
                        _weights[label] += distribution[state] * rates.Rates[i];
                    }
                }
            }
        }

        return _frequency.Sum(_weights);
    }
}
