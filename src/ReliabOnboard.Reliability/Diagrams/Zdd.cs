using System.Runtime.CompilerServices;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Diagrams;

/// <summary>Zero-suppressed diagrams of minimal families: sets of variables of which none contains another.</summary>
internal sealed class Zdd(Place place, Work work) : NodeTable(place, work)
{
    public const int NoSets = 0;
    public const int EmptySet = 1;

    private const int Uniting = 1;
    private const int Pruning = 2;
    private const int Joining = 3;

    /// <summary>The family of one set, whose variables are given from last to first.</summary>
    public int Single(IEnumerable<int> descending) =>
        descending.Aggregate(EmptySet, (rest, variable) => Branch(variable, NoSets, rest));

    /// <summary>The minimal sets of both families together.</summary>
    public int Merge(int left, int right)
    {
        var kept = WithoutSupersets(left, right);
        return Union(kept, WithoutSupersets(right, kept));
    }

    /// <summary>Every set of the first family joined with every set of the second, all of whose variables come later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Join(int heads, int tails)
    {
        if (heads <= EmptySet || tails <= EmptySet)
        {
            return heads == EmptySet ? tails : tails == EmptySet ? heads : NoSets;
        }

        var node = this[heads];
        return Recall(Joining, heads, tails, out var known)
            ? known
            : Remember(Joining, heads, tails, Branch(node.Variable, Join(node.Low, tails), Join(node.High, tails)));
    }

    /// <summary>The minimal sets of one family and of another with a variable added, which comes before all of theirs.</summary>
    public int MergeWith(int variable, int without, int with) => Branch(variable, without, WithoutSupersets(with, without));

    private int Branch(int variable, int without, int with) => with == NoSets ? without : Intern(variable, without, with);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Union(int left, int right)
    {
        if (left == NoSets || right == NoSets || left == right)
        {
            return Math.Max(left, right);
        }

        if (Recall(Uniting, left, right, out var known))
        {
            return known;
        }

        var (a, b) = (this[left], this[right]);
        var result = a.Variable < b.Variable ? Branch(a.Variable, Union(a.Low, right), a.High)
            : a.Variable > b.Variable ? Branch(b.Variable, Union(left, b.Low), b.High)
            : Branch(a.Variable, Union(a.Low, b.Low), Union(a.High, b.High));
        return Remember(Uniting, left, right, result);
    }

    /// <summary>The sets of a family that contain no set of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WithoutSupersets(int family, int subsets)
    {
        if (family <= EmptySet)
        {
            return subsets == EmptySet ? NoSets : family;
        }

        var a = this[family];
        while (this[subsets].Variable < a.Variable)
        {
            subsets = this[subsets].Low;
        }

        if (subsets <= EmptySet || subsets == family)
        {
            return subsets == NoSets ? family : NoSets;
        }

        if (Recall(Pruning, family, subsets, out var known))
        {
            return known;
        }

        var b = this[subsets];
        var result = a.Variable < b.Variable
            ? Branch(a.Variable, WithoutSupersets(a.Low, subsets), WithoutSupersets(a.High, subsets))
            : Branch(a.Variable, WithoutSupersets(a.Low, b.Low), WithoutSupersets(WithoutSupersets(a.High, b.High), b.Low));
        return Remember(Pruning, family, subsets, result);
    }
}
