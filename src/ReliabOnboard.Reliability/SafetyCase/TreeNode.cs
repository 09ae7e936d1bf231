namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>A part of a fault tree as people read it: nothing is shared, and an event may stand in several places.</summary>
internal abstract record TreeNode
{
    public virtual int Leaves => 1;

    public abstract string Formula(bool inParentheses = false);
}

internal sealed record BasicEvent(string Name, double Probability) : TreeNode
{
    public override string Formula(bool inParentheses = false) => Name;
}

/// <summary>What the tree does not spell out.</summary>
internal sealed record Undeveloped(string Text, string? Detail = null) : TreeNode
{
    public override string Formula(bool inParentheses = false) => $"[{Text}]";
}

/// <summary>Holds when at least so many of its inputs do: one for an or, all for an and.</summary>
internal sealed record Gate(int Needed, IReadOnlyList<TreeNode> Inputs) : TreeNode
{
    public bool IsOr => Needed == 1;

    public bool IsAnd => Needed == Inputs.Count;

    public override int Leaves => Inputs.Sum(input => input.Leaves);

    public static TreeNode Or(IEnumerable<TreeNode> inputs) => Merge(inputs, gate => gate.IsOr, _ => 1);

    public static TreeNode And(IEnumerable<TreeNode> inputs) => Merge(inputs, gate => gate.IsAnd, count => count);

    public override string Formula(bool inParentheses = false)
    {
        var inputs = Inputs.Select(input => input.Formula(inParentheses: true));
        var joined = string.Join(IsOr ? " OR " : IsAnd ? " AND " : ", ", inputs);
        return !IsOr && !IsAnd ? $"{Needed} OF ({joined})" : inParentheses ? $"({joined})" : joined;
    }

    private static TreeNode Merge(IEnumerable<TreeNode> inputs, Func<Gate, bool> isAlike, Func<int, int> needed)
    {
        TreeNode[] merged = [.. inputs.SelectMany(input => input is Gate gate && isAlike(gate) ? gate.Inputs : [input])
            .OrderBy(input => input is not BasicEvent)];
        return merged is [var only] ? only : new Gate(needed(merged.Length), merged);
    }
}
