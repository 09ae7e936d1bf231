using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>One way that the open doubts may turn out, with its probability.</summary>
internal sealed record Hypothesis(double Weight, IReadOnlyList<Component> Lost)
{
    // Bounds the work when everything is in doubt at once.
    public const int MostKept = 64;

    /// <summary>
    /// Every combination of the doubts. Within one doubt, such as a tie, at most one component is the faulty one;
    /// separate doubts are independent. Beyond <see cref="MostKept"/> the least likely go, and the weights sum to less than 1.
    /// </summary>
    public static List<Hypothesis> Combine(IEnumerable<IReadOnlyList<(Component Component, double Probability)>> doubts)
    {
        List<Hypothesis> combined = [new(1, [])];
        foreach (var doubt in doubts)
        {
            var total = doubt.Sum(suspect => suspect.Probability);
            combined =
            [
                .. combined
                    .SelectMany(known => doubt
                        .Select(suspect => new Hypothesis(
                            known.Weight * suspect.Probability / Math.Max(1, total), [.. known.Lost, suspect.Component]))
                        .Append(known with { Weight = total > 1 - 1e-9 ? 0 : known.Weight * (1 - total) }))
                    .Where(hypothesis => hypothesis.Weight > 0)
                    .OrderByDescending(hypothesis => hypothesis.Weight)
                    .Take(MostKept),
            ];
        }

        return combined;
    }
}
