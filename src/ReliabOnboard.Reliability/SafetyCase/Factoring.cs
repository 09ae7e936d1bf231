using System.Numerics;
using ReliabOnboard.Reliability.Analysis;
using Family = System.Collections.Generic.IReadOnlyList<int[]>;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>
/// Turns minimal cut sets, an or of ands, into an equal tree with few leaves. The engine's own tree follows its decision
/// diagram, which suits solvers; this one finds the votes, alternatives and common factors that a reader expects.
/// </summary>
internal sealed class Factoring(Func<int, BasicEvent> eventOf)
{
    // About four printed pages of tree.
    private const int MaxLeaves = 150;

    // Bounds the work: the search for factors is quadratic.
    private const int MaxMembers = 10_000;

    /// <summary>As many of the likeliest cut sets as stay readable. The others become one undeveloped event.</summary>
    public TreeNode TreeOf(CutSetList cutSets)
    {
        if (cutSets.Likeliest.Count == 0)
        {
            return new Undeveloped(cutSets.NeedsNoFailure ? "needs no failure" : "cannot happen");
        }

        var members = 0;
        var count = Math.Max(
            1, cutSets.Likeliest.TakeWhile(cutSet => (members += cutSet.Components.Count) <= MaxMembers).Count());
        for (; ; count /= 2)
        {
            var tree = Factor([.. cutSets.Likeliest.Take(count).Select(cutSet => cutSet.Components.ToArray())]);
            if (tree.Leaves <= MaxLeaves || count == 1)
            {
                var share = Math.Max(0, 1 - cutSets.Likeliest.Take(count).Sum(cutSets.ShareOf));
                var others = new Undeveloped(
                    $"other cut sets: {Figures.Count(cutSets.Count - count)}", $"share {Figures.Percent(share)}");
                return cutSets.Count == count ? tree : Gate.Or([tree, others]);
            }
        }
    }

    /// <param name="sets">None is empty or holds another; each rises.</param>
    public TreeNode Factor(Family sets)
    {
        if (sets is [var only])
        {
            return Gate.And(only.Select(eventOf));
        }

        // For each component, one bit for each set that holds it.
        SortedDictionary<int, BigInteger> setsOf = [];
        foreach (var (index, set) in sets.Index())
        {
            Array.ForEach(set, member => setsOf[member] = setsOf.GetValueOrDefault(member) | (BigInteger.One << index));
        }

        if (Clusters(setsOf, (one, other) => !(one & other).IsZero) is { Count: > 1 } apart)
        {
            return Gate.Or(apart.Select(cluster => Factor([.. sets.Where(set => cluster.Contains(set[0]))])));
        }

        if (sets.All(set => set.Length == sets[0].Length) && Choose(setsOf.Count, sets[0].Length) == sets.Count)
        {
            return new Gate(sets[0].Length, [.. setsOf.Keys.Select(eventOf)]);
        }

        // In a product of families, how often members of two factors meet follows from how often each appears.
        var factors = Clusters(setsOf, (one, other) => Bits(one & other) * sets.Count != Bits(one) * Bits(other))
            .Where(cluster => cluster.Count < setsOf.Count)
            .Select(cluster => new[] { Within(sets, cluster.Contains), Within(sets, member => !cluster.Contains(member)) });
        if (factors.FirstOrDefault(pair => pair[0].Count * pair[1].Count == sets.Count) is { } product)
        {
            return Gate.And(product.Select(Factor));
        }

        // Take out the commonest member, and with it those that can stand in for it everywhere.
        var most = setsOf.Values.Max(Bits);
        var twins = setsOf.Keys.Where(member => Bits(setsOf[member]) == most).GroupBy(member => Partners(sets, member)).First();
        return Gate.Or(sets.GroupBy(set => set.Any(twins.Contains)).Select(part => Factor([.. part])));
    }

    private static string Partners(Family sets, int member) => string.Join(
        ',', sets.Where(set => set.Contains(member)).Select(set => string.Join(' ', set.Except([member])))
            .Order(StringComparer.Ordinal));

    private static int Bits(BigInteger bits) => (int)BigInteger.PopCount(bits);

    private static BigInteger Choose(int from, int chosen) =>
        Enumerable.Range(0, chosen).Aggregate(BigInteger.One, (ways, taken) => ways * (from - taken) / (taken + 1));

    private static Family Within(Family sets, Predicate<int> isKept) =>
        [.. sets.Select(set => Array.FindAll(set, isKept)).DistinctBy(set => string.Join(' ', set))];

    private static List<HashSet<int>> Clusters(
        SortedDictionary<int, BigInteger> setsOf, Func<BigInteger, BigInteger, bool> areTied)
    {
        List<HashSet<int>> clusters = [];
        for (var loose = setsOf.ToList(); loose.Count > 0;)
        {
            List<KeyValuePair<int, BigInteger>> cluster = [loose[0]];
            loose.RemoveAt(0);
            for (var next = 0; next < cluster.Count && loose.Count > 0; next++)
            {
                var isTied = loose.ToLookup(other => areTied(cluster[next].Value, other.Value));
                cluster.AddRange(isTied[true]);
                loose = [.. isTied[false]];
            }

            clusters.Add([.. cluster.Select(member => member.Key)]);
        }

        return clusters;
    }
}
