namespace ReliabOnboard.Reliability.Chains;

/// <summary>
/// Sorts the states reachable from a start into closed classes, which the chain never leaves, and passing states.
/// </summary>
internal sealed class ClosedClasses
{
    public ClosedClasses(RateMatrix rates, double[] start)
    {
        foreach (var members in StrongComponents.Of(rates, Enumerable.Range(0, start.Length).Where(state => start[state] > 0)))
        {
            if (members.Exists(
                state => rates.Targets[rates.Starts[state]..rates.Starts[state + 1]].Any(to => members.BinarySearch(to) < 0)))
            {
                Passing.AddRange(members);
            }
            else
            {
                Closed.Add(members);
            }
        }

        Passing.Sort();
    }

    /// <summary>Rising, as is each closed class.</summary>
    public List<int> Passing { get; } = [];

    public List<List<int>> Closed { get; } = [];
}
