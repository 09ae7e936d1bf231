using System.Numerics;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>One group as a hazard sees it: its states fall into classes that the hazard cannot tell apart.</summary>
internal sealed class Level
{
    private const double Trace = 1e-300;

    private readonly List<int> _examples = [0];

    /// <param name="leaves">The hazard's largest sub-expressions that read only this group.</param>
    /// <param name="vector">Room for a whole state vector.</param>
    public Level(int group, GroupProcess process, IEnumerable<Expr> leaves, Level? previous, int[] vector)
    {
        (Group, Process) = (group, process);
        FirstLabel = previous is null ? 0 : previous.FirstLabel + previous.Classes;
        FirstBit = previous is null ? 0 : previous.FirstBit + previous.Bits;
        ClassOf = new int[process.Graph.Count];
        foreach (var leaf in leaves)
        {
            Refine(leaf.Compile(), vector);
        }

        Bits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)Classes));
    }

    public int Group { get; }

    public GroupProcess Process { get; }

    /// <summary>For each of the group's states.</summary>
    public int[] ClassOf { get; }

    public int Classes => _examples.Count;

    /// <summary>The classes of all levels are numbered in one series, and label the edges of the hazard's graph.</summary>
    public int FirstLabel { get; }

    /// <summary>The first of the binary variables that spell out a class, most significant first.</summary>
    public int FirstBit { get; }

    public int Bits { get; }

    /// <summary>A leaf's value in each class.</summary>
    public double[] ValuesOf(Expr leaf, int[] vector)
    {
        var (function, values) = (leaf.Compile(), new double[Classes]);
        for (var index = 0; index < values.Length; index++)
        {
            Process.Graph.Load(_examples[index], vector);
            values[index] = function(vector);
        }

        return values;
    }

    /// <summary>Sums a distribution over the group's states into this level's labels.</summary>
    public void Weigh(ReadOnlySpan<double> distribution, Span<double> weights)
    {
        var own = weights.Slice(FirstLabel, Classes);
        own.Clear();
        for (var state = 0; state < distribution.Length; state++)
        {
            own[ClassOf[state]] += distribution[state];
        }
    }

    /// <summary>Weighs the classes at that time, given that one of the group's components is failed, or that it is not.</summary>
    /// <returns>False if it never is.</returns>
    public bool WeighGiven(int position, bool failed, double hours, Span<double> weights)
    {
        var own = weights.Slice(FirstLabel, Classes);
        var (distribution, failures) = (Process.At(hours), Process.Graph.Failures);
        own.Clear();
        for (var state = 0; state < distribution.Length; state++)
        {
            // A state too unlikely to show, as at time 0, still says what would happen.
            own[ClassOf[state]] += failures.HasFailed(state, position) == failed ? distribution[state] + Trace : 0;
        }

        var isPossible = Vectors.Sum(own) > 0;
        if (isPossible)
        {
            Vectors.Normalize(own);
        }

        return isPossible;
    }

    /// <summary>How much the condition's probability rises when this level's weights change.</summary>
    public double Rise(double[] slopes, double[] before, double[] after)
    {
        // The changes sum to 0, so any slope can be taken from all. Taking the least leaves nothing that should cancel.
        var least = double.MaxValue;
        foreach (var slope in slopes.AsSpan(FirstLabel, Classes))
        {
            least = Math.Min(least, slope);
        }

        var rise = 0.0;
        for (var label = FirstLabel; label < FirstLabel + Classes; label++)
        {
            rise += (after[label] - before[label]) * (slopes[label] - least);
        }

        return rise;
    }

    /// <summary>The pairs of classes between which some transition leads.</summary>
    public IReadOnlyCollection<ClassChange> Changes()
    {
        HashSet<ClassChange> changes = [];
        var rates = Process.Graph.Rates;
        for (var state = 0; state < rates.Count; state++)
        {
            for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
            {
                if (ClassOf[state] != ClassOf[rates.Targets[i]])
                {
                    changes.Add(new ClassChange(ClassOf[state], ClassOf[rates.Targets[i]]));
                }
            }
        }

        return changes;
    }

    private void Refine(StateFunction leaf, int[] vector)
    {
        Dictionary<Mark, int> refined = [];
        _examples.Clear();
        for (var state = 0; state < ClassOf.Length; state++)
        {
            Process.Graph.Load(state, vector);
            var mark = new Mark(ClassOf[state], leaf(vector));
            if (refined.TryAdd(mark, refined.Count))
            {
                _examples.Add(state);
            }

            ClassOf[state] = refined[mark];
        }
    }

    private sealed record Mark(int Class, double Value);
}

internal sealed record ClassChange(int From, int To);
