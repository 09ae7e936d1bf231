namespace ReliabOnboard.Reliability.Trees;

/// <summary>
/// Orders a module's leaves for its decision diagram. A weight of 1 flows down from the top, and the leaf that gets most comes
/// next. Each gate shares its weight among its unfinished inputs: evenly in Minato's order, but far better in favour of those
/// that are begun and nearly done, since a diagram is as wide as the gates that are half decided.
/// </summary>
internal sealed class LeafOrder
{
    // What an input that is not begun counts for, in leaves placed. From 0.1 to 0.3 makes little difference.
    private const double HeadStart = 0.2;

    private readonly Module _module;
    private readonly int[][] _inputs;

    // For each leaf, itself and every gate above it.
    private readonly List<int>[] _above;
    private readonly int[] _leavesBeneath;

    public LeafOrder(Module module)
    {
        _module = module;
        _inputs = new int[module.Count][];
        var users = new List<int>[module.Count];
        for (var gate = 0; gate < module.Count; gate++)
        {
            (_inputs[gate], users[gate]) = (Array.ConvertAll(module.InputsOf(gate), input => input >> 1), []);
            foreach (var input in _inputs[gate])
            {
                users[input].Add(gate);
            }
        }

        (_above, _leavesBeneath) = (new List<int>[module.Leaves.Count], new int[module.Count]);
        var lastLeaf = new int[module.Count];
        for (var leaf = 0; leaf < _above.Length; leaf++)
        {
            var above = _above[leaf] = [leaf];
            for (var next = 0; next < above.Count; next++)
            {
                _leavesBeneath[above[next]]++;
                foreach (var user in users[above[next]])
                {
                    if (lastLeaf[user] != leaf + 1)
                    {
                        lastLeaf[user] = leaf + 1;
                        above.Add(user);
                    }
                }
            }
        }
    }

    /// <summary>How much an input draws, from the leaves beneath it that are placed and that are left.</summary>
    internal delegate double Pull(int placed, int left);

    /// <summary>The first is usually the best. No one order suits every tree, and a bad one costs a hundred times more.</summary>
    public static IReadOnlyList<Pull> Pulls { get; } =
    [
        (placed, left) => (placed + HeadStart) / (left * Math.Sqrt(left)),
        (placed, left) => (placed + HeadStart) / ((double)left * left * left),
        (placed, left) => (placed + HeadStart) / left,
        (_, _) => 1,
    ];

    public int[] By(Pull pull)
    {
        var (order, pulls, weights) = (new int[_above.Length], new double[_module.Count], new double[_module.Count]);
        int[] left = [.. _leavesBeneath];
        for (var gate = 0; gate < pulls.Length; gate++)
        {
            pulls[gate] = pull(0, left[gate]);
        }

        for (var place = 0; place < order.Length; place++)
        {
            Weigh(pulls, weights);
            var next = -1;
            for (var leaf = 0; leaf < order.Length; leaf++)
            {
                next = left[leaf] > 0 && (next < 0 || weights[leaf] > weights[next]) ? leaf : next;
            }

            foreach (var gate in _above[order[place] = next])
            {
                pulls[gate] = --left[gate] == 0 ? 0 : pull(_leavesBeneath[gate] - left[gate], left[gate]);
            }
        }

        return order;
    }

    private void Weigh(double[] pulls, double[] weights)
    {
        Array.Clear(weights);
        weights[^1] = 1;
        for (var gate = weights.Length - 1; gate >= _above.Length; gate--)
        {
            if (weights[gate] == 0)
            {
                continue;
            }

            var total = 0.0;
            foreach (var input in _inputs[gate])
            {
                total += pulls[input];
            }

            var share = weights[gate] / total;
            foreach (var input in _inputs[gate])
            {
                weights[input] += share * pulls[input];
            }
        }
    }
}
