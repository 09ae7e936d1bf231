using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// Finds a condition's leaves, its largest sub-expressions that read one group only, and orders the groups for the diagram.
/// </summary>
internal sealed class LeafFinder
{
    private const int NoGroup = -1;
    private const int SeveralGroups = -2;

    // A leaf is evaluated as written, so one that shares its operands many times over is left to the diagram.
    private const int MaxLeafSize = 100_000;

    private readonly int[] _groupOfVariable;
    private readonly Dictionary<Expr, int> _groups = [];
    private readonly HashSet<Expr> _visited = [];

    public LeafFinder(Expr condition, int[] groupOfVariable)
    {
        _groupOfVariable = groupOfVariable;
        Visit(condition);
    }

    public List<int> Order { get; } = [];

    public Dictionary<int, List<Expr>> LeavesOf { get; } = [];

    /// <summary>The group that a leaf reads; negative for anything else.</summary>
    public int GroupOf(Expr expr)
    {
        if (!_groups.TryGetValue(expr, out var group))
        {
            group = expr.Op == Operator.Variable ? _groupOfVariable[expr.Index] : NoGroup;
            foreach (var operand in expr.Operands)
            {
                var other = GroupOf(operand);
                group = group == NoGroup ? other : other == NoGroup || other == group ? group : SeveralGroups;
            }

            _groups[expr] = group = expr.WrittenSize > MaxLeafSize ? SeveralGroups : group;
        }

        return group;
    }

    private void Visit(Expr expr)
    {
        if (!_visited.Add(expr))
        {
            return;
        }

        var group = GroupOf(expr);
        if (group < 0)
        {
            Array.ForEach(expr.Operands, Visit);
        }
        else if (LeavesOf.TryAdd(group, [expr]))
        {
            Order.Add(group);
        }
        else
        {
            LeavesOf[group].Add(expr);
        }
    }
}
