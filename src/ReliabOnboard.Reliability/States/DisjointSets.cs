namespace ReliabOnboard.Reliability.States;

/// <summary>Union-find over the numbers below a count. A set is known by its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (_parent[item] != item)
        {
            item = _parent[item] = _parent[_parent[item]];
        }

        return item;
    }

    public void Join(int one, int other)
    {
        (one, other) = (Find(one), Find(other));
        _parent[Math.Max(one, other)] = Math.Min(one, other);
    }

    public IEnumerable<List<int>> Members()
    {
        var sets = new List<int>?[count];
        for (var item = 0; item < count; item++)
        {
            (sets[Find(item)] ??= []).Add(item);
        }

        return sets.OfType<List<int>>();
    }
}
