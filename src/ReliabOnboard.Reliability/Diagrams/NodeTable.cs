using System.Runtime.CompilerServices;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Diagrams;

/// <summary>The shared nodes of a decision diagram, and a cache of operations on them. Nodes 0 and 1 are the terminals.</summary>
/// <param name="place">The hazard to blame if the diagram outgrows its limit.</param>
internal abstract class NodeTable(Place place, Work work)
{
    /// <summary>About a gigabyte, with the tables that index the nodes.</summary>
    public const int MaxNodes = 1 << 24;

    private const int FirstCapacity = 64;
    private const int MaxCache = 1 << 23;

    // A diagram can also stay small and yet take for ever. This is some minutes' worth.
    private const long MaxOperations = 2_000_000_000;

    private Node[] _nodes = WithTerminals();
    private int[] _buckets = new int[FirstCapacity];
    private Memo[] _cache = new Memo[FirstCapacity];
    private int _operationsBeforeReview = FirstCapacity;
    private long _operations;

    public int Count { get; private set; } = 2;

    public int NodeLimit { get; set; } = MaxNodes;

    /// <summary>A terminal's variable is above every other.</summary>
    public ref readonly Node this[int node] => ref _nodes[node];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected int Intern(int variable, int low, int high)
    {
        ref var bucket = ref _buckets[Hash(variable, low, high) & (_buckets.Length - 1)];
        for (var known = bucket; known != 0; known = _nodes[known].Next)
        {
            ref var node = ref _nodes[known];
            if (node.Low == low && node.High == high && node.Variable == variable)
            {
                return known;
            }
        }

        if (Count == _nodes.Length || Count >= NodeLimit)
        {
            Grow();
            return Intern(variable, low, high);
        }

        _nodes[Count] = new Node(variable, low, high, bucket);
        return bucket = Count++;
    }

    /// <param name="operation">Above 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Recall(int operation, int left, int right, out int result)
    {
        ref var memo = ref _cache[Hash(operation, left, right) & (_cache.Length - 1)];
        result = memo.Result;
        return memo.Left == left && memo.Right == right && memo.Operation == operation;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Remember(int operation, int left, int right, int result)
    {
        _cache[Hash(operation, left, right) & (_cache.Length - 1)] = new Memo(operation, left, right, result);
        if (--_operationsBeforeReview == 0)
        {
            Review();
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int a, int b, int c) =>
        (int)((((ulong)a * 0x9E3779B97F4A7C15) + ((ulong)b * 0xC2B2AE3D27D4EB4F) + ((ulong)c * 0x165667B19E3779F9)) >> 33);

    private static Node[] WithTerminals()
    {
        var nodes = new Node[FirstCapacity];
        (nodes[0], nodes[1]) = (new Node(int.MaxValue, 0, 0, 0), new Node(int.MaxValue, 1, 1, 0));
        return nodes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        if (Count >= NodeLimit)
        {
            throw new InputException(place, $"this hazard's decision diagram passes the limit of {NodeLimit:N0} nodes");
        }

        // Touching fresh memory costs as much as making the nodes in it, so the room to come is left untouched.
        var nodes = GC.AllocateUninitializedArray<Node>(Count * 4);
        _nodes.CopyTo(nodes, 0);
        (_nodes, _buckets) = (nodes, new int[nodes.Length]);
        for (var index = 2; index < Count; index++)
        {
            ref var node = ref _nodes[index];
            ref var bucket = ref _buckets[Hash(node.Variable, node.Low, node.High) & (_buckets.Length - 1)];
            node = node with { Next = bucket };
            bucket = index;
        }
    }

    // The cache grows with the work done and not with the nodes, since forgetting results takes exponential time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review()
    {
        work.Report("building decision diagrams", Count);
        _operationsBeforeReview = 2 * _cache.Length;
        if ((_operations += _operationsBeforeReview) > MaxOperations)
        {
            throw new InputException(place, $"this hazard's decision diagram passes the limit of {MaxOperations:0e0} operations");
        }

        if (_cache.Length == MaxCache)
        {
            return;
        }

        var remembered = _cache;
        _cache = new Memo[2 * remembered.Length];
        foreach (var memo in remembered)
        {
            _cache[Hash(memo.Operation, memo.Left, memo.Right) & (_cache.Length - 1)] = memo;
        }
    }

    /// <param name="Next">The next node in the same hash bucket.</param>
    internal readonly record struct Node(int Variable, int Low, int High, int Next);

    private readonly record struct Memo(int Operation, int Left, int Right, int Result);
}
