namespace ReliabOnboard.Reliability.Tests.Properties;

/// <summary>A random model's whole state space, listed and solved in the plainest way.</summary>
internal sealed class BruteForce
{
    private readonly RandomModel _model;
    private readonly List<(int From, int To, double Rate)> _transitions = [];

    public BruteForce(RandomModel model, int[] start)
    {
        (_model, States) = (model, [start]);
        Dictionary<string, int> numbers = new() { [string.Concat(start)] = 0 };
        for (var from = 0; from < States.Count; from++)
        {
            foreach (var (rate, changes) in model.Events.Select(change => change(States[from])).Where(change => change.Rate > 0))
            {
                int[] next = [.. States[from]];
                Array.ForEach(changes, change => next[change.Variable] = change.Value);
                if (numbers.TryAdd(string.Concat(next), States.Count))
                {
                    States.Add(next);
                }

                _transitions.Add((from, numbers[string.Concat(next)], rate));
            }
        }
    }

    public List<int[]> States { get; }

    public int FailedIn(int[] state) => Enumerable.Range(0, _model.Components).Sum(index => state[index] == 0 ? 1 << index : 0);

    /// <summary>As bit masks, rising.</summary>
    public int[] MinimalCutSets()
    {
        int[] sets = [.. States.Where(_model.Hazard).Select(FailedIn).Distinct()];
        return [.. sets.Where(set => !sets.Any(other => other != set && (other & set) == other)).Order()];
    }

    /// <returns>The probability of any set of states at that time.</returns>
    public Func<Func<int[], bool>, double> At(double hours, bool stopAtHazard = false)
    {
        const double Clock = 50;
        var moving = _transitions.FindAll(move => !(stopAtHazard && _model.Hazard(States[move.From])));
        var (current, total, weight) = (new double[States.Count], new double[States.Count], Math.Exp(-Clock * hours));
        current[0] = 1;
        for (var ticks = 1; ticks < (2 * Clock * hours) + 60; weight *= Clock * hours / ticks++)
        {
            double[] next = [.. current];
            foreach (var (from, to, rate) in moving)
            {
                next[from] -= current[from] * rate / Clock;
                next[to] += current[from] * rate / Clock;
            }

            total = [.. total.Zip(current, (sum, now) => sum + (weight * now))];
            current = next;
        }

        return chosen => total.Where((_, state) => chosen(States[state])).Sum();
    }
}
