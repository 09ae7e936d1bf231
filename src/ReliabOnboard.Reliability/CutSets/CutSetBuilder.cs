using System.Numerics;
using System.Runtime.InteropServices;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.CutSets;

/// <summary>
/// Finds the minimal sets of failed components among the reachable states in which a hazard holds, without listing them.
/// Groups are independent, so those states are the diagram's paths with any reachable state of each class along the way.
/// </summary>
internal sealed class CutSetBuilder
{
    private readonly ModelProcess _process;
    private readonly Zdd _zdd;

    // The diagram's groups in its order, then the others. Their variables, in that order, are those of the set diagram.
    private readonly int[] _groups;
    private readonly int[] _firstVariable;
    private readonly List<int> _levelOfVariable = [];

    private readonly PathGraph _graph = new();
    private readonly List<CutSetTerm> _terms = [new(0, 0, [])];
    private readonly Dictionary<(int Level, BigInteger Mask), int> _termNumbers = [];

    private CutSetBuilder(HazardDiagram diagram, Place place, ModelProcess process)
    {
        (_process, _zdd) = (process, new Zdd(place, process.Work));
        _groups = [.. diagram.Levels.Select(level => level.Group).Union(Enumerable.Range(0, process.Groups.Length))];
        _firstVariable = new int[_groups.Length + 1];
        foreach (var (level, group) in _groups.Index())
        {
            _levelOfVariable.AddRange(Enumerable.Repeat(level, process.Groups[group].Variables.Length));
            _firstVariable[level + 1] = _levelOfVariable.Count;
        }
    }

    public static CutSetFamily Build(HazardDiagram diagram, Place place, ModelProcess process)
    {
        var builder = new CutSetBuilder(diagram, place, process);
        var family = builder.MinimalSets(diagram);
        builder._graph.Root = builder.Flatten(family, new int[builder._zdd.Count]);
        return new CutSetFamily(builder._graph, builder._terms);
    }

    private StateGraph GraphOf(int level) => _process.Processes[_groups[level]].Graph;

    private int MinimalSets(HazardDiagram diagram)
    {
        int[] ofClass = [.. diagram.Levels.SelectMany((level, index) => FamiliesOfClasses(index, level.ClassOf, level.Classes))];

        // A group that a path skips adds nothing, unless it has a failed component in every state.
        var neverWhole = Enumerable.Range(0, _groups.Length).Reverse()
            .Where(level => !GraphOf(level).Failures.Sets.Contains(BigInteger.Zero))
            .Select(level => (Level: level, Family: FamiliesOfClasses(level, new int[GraphOf(level).Count], 1)[0]))
            .ToArray();
        var families = new int[diagram.Graph.Count];
        families[PathGraph.Accept] = Zdd.EmptySet;
        for (var node = PathGraph.Accept + 1; node < families.Length; node++)
        {
            foreach (var (label, child) in diagram.Graph.EdgesOf(node))
            {
                families[node] = _zdd.Merge(families[node], _zdd.Join(ofClass[label], Below(diagram.LevelOf(node), child)));
            }
        }

        return Below(-1, diagram.Graph.Root);

        int Below(int level, int child)
        {
            var family = families[child];
            foreach (var skipped in neverWhole)
            {
                if (skipped.Level > level && (child == PathGraph.Accept || skipped.Level < diagram.LevelOf(child)))
                {
                    family = _zdd.Join(skipped.Family, family);
                }
            }

            return family;
        }
    }

    private int[] FamiliesOfClasses(int level, int[] classOf, int classes)
    {
        var (graph, families) = (GraphOf(level), new int[classes]);
        HashSet<long> seen = [];
        for (var state = 0; state < graph.Count; state++)
        {
            if (seen.Add(((long)graph.Failures.PatternOf[state] * classes) + classOf[state]))
            {
                var failed =
                    Enumerable.Range(0, graph.Variables.Length).Reverse().Where(at => graph.Failures.HasFailed(state, at));
                var set = _zdd.Single(failed.Select(position => _firstVariable[level] + position));
                families[classOf[state]] = _zdd.Merge(set, families[classOf[state]]);
            }
        }

        return families;
    }

    // Components of one group may depend on each other, so an edge takes all that a cut set has from that group.
    private int Flatten(int family, int[] nodeOf)
    {
        if (family <= Zdd.EmptySet || nodeOf[family] != 0)
        {
            return family <= Zdd.EmptySet ? family : nodeOf[family];
        }

        var level = _levelOfVariable[_zdd[family].Variable];
        List<PathGraph.Edge> edges = [];
        Walk(family, BigInteger.Zero);
        return nodeOf[family] = _graph.Add(CollectionsMarshal.AsSpan(edges));

        void Walk(int rest, BigInteger mask)
        {
            for (; _zdd[rest].Variable < _firstVariable[level + 1]; rest = _zdd[rest].Low)
            {
                Walk(_zdd[rest].High, mask | (BigInteger.One << (_zdd[rest].Variable - _firstVariable[level])));
            }

            if (rest != Zdd.NoSets)
            {
                edges.Add(new PathGraph.Edge(mask.IsZero ? 0 : TermOf(level, mask), Flatten(rest, nodeOf)));
            }
        }
    }

    private int TermOf(int level, BigInteger mask)
    {
        if (_termNumbers.TryAdd((level, mask), _terms.Count))
        {
            int[] components = [.. GraphOf(level).Variables.Where((_, position) => !(mask >> position).IsEven)];
            _terms.Add(new CutSetTerm(_groups[level], mask, components));
        }

        return _termNumbers[(level, mask)];
    }
}
