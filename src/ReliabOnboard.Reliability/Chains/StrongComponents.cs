namespace ReliabOnboard.Reliability.Chains;

/// <summary>
/// Tarjan's search for sets of states that can all reach each other, on a stack of its own since paths can be long.
/// </summary>
internal static class StrongComponents
{
    private const int Finished = int.MaxValue;

    /// <summary>Those that can be reached from the roots, each rising.</summary>
    /// <param name="leastShare">Transitions with less than this share of their state's exit rate are ignored.</param>
    public static IEnumerable<List<int>> Of(RateMatrix rates, IEnumerable<int> roots, double leastShare = 0)
    {
        int[] order = new int[rates.Count], lowest = new int[rates.Count], nextEdge = [.. rates.Starts];
        var visited = 0;
        List<int> open = [];
        Stack<int> path = new();
        foreach (var root in roots.Where(root => order[root] == 0))
        {
            for (path.Push(root); path.TryPeek(out var state);)
            {
                if (order[state] == 0)
                {
                    order[state] = lowest[state] = ++visited;
                    open.Add(state);
                }

                var edge = nextEdge[state];
                if (edge < rates.Starts[state + 1])
                {
                    var (target, counts) = (rates.Targets[edge], rates.Rates[edge] >= leastShare * rates.ExitRates[state]);
                    if (counts && order[target] == 0)
                    {
                        path.Push(target);
                        continue;
                    }

                    lowest[state] = Math.Min(lowest[state], counts ? lowest[target] : Finished);
                    nextEdge[state]++;
                }
                else if (lowest[path.Pop()] == order[state])
                {
                    var members = open[open.LastIndexOf(state)..];
                    open.RemoveRange(open.Count - members.Count, members.Count);
                    members.ForEach(member => lowest[member] = Finished);
                    members.Sort();
                    yield return members;
                }
            }
        }
    }
}
