using System.Numerics;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.CutSets;

/// <summary>The members that a cut set takes from one group.</summary>
/// <param name="Mask">The same components, as bits by their positions in the group.</param>
internal sealed record CutSetTerm(int Group, BigInteger Mask, int[] Components);

/// <summary>
/// All minimal cut sets of a hazard, however many: each is a path through the graph, whose labels are terms.
/// Term 0 is empty.
/// </summary>
internal sealed class CutSetFamily(PathGraph graph, IReadOnlyList<CutSetTerm> terms)
{
    /// <summary>The hazard can hold with no component at 0, so cut sets say nothing about it, and none is given.</summary>
    public bool NeedsNoFailure => graph.Root == PathGraph.Accept;

    private bool IsEmpty => graph.Root <= PathGraph.Accept;

    public BigInteger Count()
    {
        var counts = new BigInteger[graph.Count];
        counts[PathGraph.Accept] = 1;
        for (var node = PathGraph.Accept + 1; node < counts.Length; node++)
        {
            foreach (var edge in graph.EdgesOf(node))
            {
                counts[node] += counts[edge.Child];
            }
        }

        return IsEmpty ? 0 : counts[graph.Root];
    }

    /// <summary>
    /// The fault tree of the cut sets, factored: ands and ors over <see cref="Expr.Failed"/>, with shared gates.
    /// </summary>
    public Expr AsFaultTree()
    {
        var gates = new Expr[graph.Count];
        (gates[PathGraph.Reject], gates[PathGraph.Accept]) = (Expr.Zero, Expr.One);
        for (var node = PathGraph.Accept + 1; node < gates.Length; node++)
        {
            gates[node] = Expr.Of(Operator.Or, [.. graph.EdgesOf(node).ToArray().Select(edge =>
                Expr.Of(Operator.And, [.. terms[edge.Label].Components.Select(Expr.Failed), gates[edge.Child]]))]);
        }

        return gates[graph.Root];
    }

    /// <summary>The components that are a cut set by themselves, rising.</summary>
    public List<int> OfOne()
    {
        List<int> singles = [];
        var isOnEmptyPath = new bool[graph.Count];
        isOnEmptyPath[graph.Root] = true;
        for (var node = graph.Root; node > PathGraph.Accept; node--)
        {
            foreach (var (term, child) in isOnEmptyPath[node] ? graph.EdgesOf(node) : [])
            {
                isOnEmptyPath[child] |= term == 0;
                singles.AddRange(child == PathGraph.Accept && terms[term].Components is [_] only ? only : []);
            }
        }

        singles.Sort();
        return singles;
    }

    /// <summary>The sum of all the cut sets' probabilities.</summary>
    public double Sum(double[] weights) => IsEmpty ? 0 : graph.Sum(weights);

    /// <summary>Each term's probability at that time.</summary>
    public double[] WeightsAt(ModelProcess process, double hours)
    {
        var weights = new double[terms.Count];
        weights[0] = 1;
        for (var term = 1; term < weights.Length; term++)
        {
            weights[term] = process.Processes[terms[term].Group].AllFailed(terms[term].Mask, hours);
            if (term % 1024 == 0)
            {
                process.Work.Report("weighing cut sets", term, weights.Length);
            }
        }

        return weights;
    }

    /// <summary>The likeliest first. Each costs one walk down the graph, which notes the turnings that it passes by.</summary>
    public List<CutSet> Likeliest(double[] weights, int count)
    {
        var best = BestWeights(weights);
        List<CutSet> found = [];
        PriorityQueue<Trail, double> turnings = new();
        turnings.Enqueue(new Trail(null, 0, graph.Root, 1), 0);
        while (!IsEmpty && found.Count < count && turnings.TryDequeue(out var trail, out _))
        {
            while (trail.Node != PathGraph.Accept)
            {
                var (from, taken) = (trail, false);
                foreach (var (term, child) in graph.EdgesOf(from.Node))
                {
                    var next = new Trail(from, term, child, from.Weight * weights[term]);
                    if (!taken && weights[term] * best[child] >= best[from.Node])
                    {
                        (trail, taken) = (next, true);
                    }
                    else
                    {
                        turnings.Enqueue(next, -next.Weight * best[child]);
                    }
                }
            }

            found.Add(new CutSet(ComponentsOf(trail), trail.Weight));
        }

        return found;
    }

    /// <summary>Cut sets with at least one failed member and exactly so many working ones.</summary>
    /// <param name="working">0 or 1.</param>
    /// <param name="isLeftOut">Cut sets that have such a member working do not count.</param>
    public List<IReadOnlyList<int>> WithWorkingMembers(int working, int[] state, Predicate<int> isLeftOut, int count)
    {
        // A tally is twice the number of working members, plus one if any has failed. Those above 3 are of no use.
        var tallyOf = new int[terms.Count];
        for (var term = 1; term < tallyOf.Length; term++)
        {
            foreach (var component in terms[term].Components)
            {
                tallyOf[term] = Add(tallyOf[term], state[component] == 0 ? 1 : isLeftOut(component) ? 4 : 2);
            }
        }

        // For each node, one bit for each tally with which a path can arrive there and still end as wanted.
        var hopeful = new int[graph.Count];
        hopeful[PathGraph.Accept] = 1 << ((2 * working) + 1);
        for (var node = PathGraph.Accept + 1; node < hopeful.Length; node++)
        {
            foreach (var (term, child) in graph.EdgesOf(node))
            {
                for (var tally = 0; tally <= 3; tally++)
                {
                    hopeful[node] |= IsHopeful(child, Add(tally, tallyOf[term])) ? 1 << tally : 0;
                }
            }
        }

        List<IReadOnlyList<int>> found = [];
        Search(new Trail(null, 0, graph.Root, 1), 0);
        return found;

        static int Add(int one, int other) => ((one & ~1) + (other & ~1)) | ((one | other) & 1);

        bool IsHopeful(int node, int tally) => tally <= 3 && ((hopeful[node] >> tally) & 1) != 0;

        void Search(Trail trail, int tally)
        {
            if (found.Count >= count || !IsHopeful(trail.Node, tally))
            {
                return;
            }

            if (trail.Node == PathGraph.Accept)
            {
                found.Add(ComponentsOf(trail));
            }

            foreach (var (term, child) in graph.EdgesOf(trail.Node))
            {
                Search(new Trail(trail, term, child, 1), Add(tally, tallyOf[term]));
            }
        }
    }

    private double[] BestWeights(double[] weights)
    {
        var best = new double[graph.Count];
        best[PathGraph.Accept] = 1;
        for (var node = PathGraph.Accept + 1; node < best.Length; node++)
        {
            foreach (var (term, child) in graph.EdgesOf(node))
            {
                best[node] = Math.Max(best[node], weights[term] * best[child]);
            }
        }

        return best;
    }

    private List<int> ComponentsOf(Trail end)
    {
        List<int> components = [];
        for (var trail = end; trail is not null; trail = trail.Previous)
        {
            components.AddRange(terms[trail.Term].Components.AsSpan());
        }

        components.Sort();
        return components;
    }

    private sealed record Trail(Trail? Previous, int Term, int Node, double Weight);
}
