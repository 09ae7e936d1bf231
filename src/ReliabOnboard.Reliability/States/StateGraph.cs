using System.Numerics;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.States;

/// <summary>
/// Every state that one group can reach from some seeds, and the rates between them. It does not stop at a hazard.
/// </summary>
internal sealed class StateGraph
{
    // Together these keep a refusal within seconds and about a gigabyte.
    public const int MaxStates = 2_000_000;
    public const int MaxTransitions = 25_000_000;
    private const long MaxPackedBytes = 128 << 20;

    /// <summary>Terms of expressions times the states in which they are worked out: about a minute's worth.</summary>
    public const double MaxEvaluations = 1e10;

    private readonly Model _model;
    private readonly StateStore _store;
    private FailurePatterns? _failures;

    /// <param name="seeds">Whole state vectors.</param>
    public StateGraph(Model model, Group group, IEnumerable<int[]> seeds, Work work)
    {
        (_model, Variables) = (model, group.Variables);
        _store = new StateStore(Variables.Length);
        foreach (var seed in seeds)
        {
            _store.Add(Array.ConvertAll(Variables, variable => seed[variable]));
        }

        UncertainAtStart = [.. Enumerable.Range(0, Variables.Length).Where(at => model.Variables[Variables[at]].MayStartFailed)];
        Array.ForEach(UncertainAtStart, SeedFailed);
        var first = model.Variables[Variables[0]];
        (Rates, Timings) = first.PhaseEndsHours is { } ends ? Phases(ends)
            : first.Curve is { } curve ? (Changes(curve), null)
            : Explore(group, work);
    }

    /// <summary>The positions in the group of the components that may be failed from the start.</summary>
    public int[] UncertainAtStart { get; }

    /// <summary>For each transition; null as a whole if no rate changes with time.</summary>
    public Timing?[]? Timings { get; }

    /// <summary>Positions in the model's state vector, rising.</summary>
    public int[] Variables { get; }

    public RateMatrix Rates { get; }

    public int Count => _store.Count;

    public FailurePatterns Failures => _failures ??= new FailurePatterns(Count, FailedIn);

    /// <param name="position">An index into <see cref="Variables"/>.</param>
    public int Value(int state, int position) => _store.Value(state, position);

    /// <summary>The least and the greatest value that one of the model's variables takes.</summary>
    public (int Low, int High) RangeOf(int variable)
    {
        var (position, low, high) = (Array.BinarySearch(Variables, variable), int.MaxValue, int.MinValue);
        for (var state = 0; state < Count; state++)
        {
            (low, high) = (Math.Min(low, Value(state, position)), Math.Max(high, Value(state, position)));
        }

        return (low, high);
    }

    /// <summary>The number of the group's part of a whole state vector, or -1.</summary>
    public int Find(ReadOnlySpan<int> vector)
    {
        Span<int> values = stackalloc int[Variables.Length];
        for (var position = 0; position < values.Length; position++)
        {
            values[position] = vector[Variables[position]];
        }

        return _store.Find(values);
    }

    /// <summary>Writes a state into the group's part of a whole state vector.</summary>
    public void Load(int state, Span<int> vector)
    {
        for (var position = 0; position < Variables.Length; position++)
        {
            vector[Variables[position]] = _store.Value(state, position);
        }
    }

    /// <summary>The state that differs only in that this component is failed.</summary>
    public int WithFailed(int state, int position) => _store.Find(ValuesWithFailed(state, position));

    /// <summary>Whether any transition brings this one of the model's variables back from 0.</summary>
    public bool CanRecover(int variable)
    {
        var position = Array.BinarySearch(Variables, variable);
        return Enumerable.Range(0, Count).Any(state => Value(state, position) == 0
            && Rates.Targets[Rates.Starts[state]..Rates.Starts[state + 1]].Any(target => Value(target, position) != 0));
    }

    private int[] ValuesWithFailed(int state, int position)
    {
        var values = new int[Variables.Length];
        for (var other = 0; other < values.Length; other++)
        {
            values[other] = other == position ? 0 : Value(state, other);
        }

        return values;
    }

    private void SeedFailed(int position)
    {
        for (var (state, seeds) = (0, Count); state < seeds; state++)
        {
            _store.Add(ValuesWithFailed(state, position));
            if (LimitPassed(0, 0) is { } limit)
            {
                throw TooLarge(limit);
            }
        }
    }

    // A curve gives no rates. These transitions only say which changes there can be.
    private RateMatrix Changes(ProbabilityCurve curve)
    {
        var (working, rates) = (_store.Add([1]), new RateMatrixBuilder());
        for (var state = 0; state < Count; state++)
        {
            if (state == working || !curve.NeverFalls)
            {
                rates.Add(1 - state, 1);
            }

            rates.EndRow();
        }

        return rates.Build();
    }

    private (RateMatrix, Timing?[]?) Phases(IReadOnlyList<double> ends)
    {
        var rates = new RateMatrixBuilder();
        List<Timing?> timings = [];
        for (var state = 0; state < Count; state++)
        {
            if (Value(state, 0) is var phase && phase + 1 < ends.Count)
            {
                rates.Add(_store.Add([phase + 1]), 1);
                timings.Add(Timing.JumpAt(ends[phase]));
            }

            rates.EndRow();
        }

        return (rates.Build(), [.. timings]);
    }

    private (RateMatrix, Timing?[]?) Explore(Group group, Work work)
    {
        TimedEvent[] events = [.. group.Events.SelectMany(change => TimedEvent.Of(_model, Variables, change))];
        var rates = new RateMatrixBuilder();
        List<Timing?>? timings = Array.Exists(events, change => change.Timing is not null) ? [] : null;
        var vector = new int[events.Length == 0 ? 0 : Variables[^1] + 1];
        var target = new int[Variables.Length];
        var terms = group.Events.Sum(change => change.WrittenSize) * events.Length / Math.Max(1, group.Events.Count);
        TransitionSink sink = (values, rate) => rates.Add(_store.Add(values), rate);
        for (var state = 0; state < Count; state++)
        {
            if (events.Length > 0)
            {
                Load(state, vector);
            }

            foreach (var (change, timing) in events)
            {
                change.Fire(vector, target, sink);
                timings?.AddRange(Enumerable.Repeat(timing, rates.Transitions - timings.Count));
            }

            rates.EndRow();
            if (LimitPassed(rates.Transitions, terms) is { } limit)
            {
                throw TooLarge(limit);
            }

            if (state % 4096 == 4095)
            {
                work.Report("finding states", Count);
            }
        }

        return (rates.Build(), timings?.ToArray());
    }

    private BigInteger FailedIn(int state)
    {
        var failed = BigInteger.Zero;
        for (var position = 0; position < Variables.Length; position++)
        {
            if (Value(state, position) == 0 && !_model.Variables[Variables[position]].IsCounter)
            {
                failed |= BigInteger.One << position;
            }
        }

        return failed;
    }

    private string? LimitPassed(int transitions, double terms) => Count > MaxStates ? $"{MaxStates:N0} states"
        : _store.Bytes > MaxPackedBytes ? $"{MaxPackedBytes >> 20} MB of states"
        : transitions > MaxTransitions ? $"{MaxTransitions:N0} transitions"
        : Count * terms > MaxEvaluations ? $"{MaxEvaluations:0e0} states times terms of events"
        : null;

    private InputException TooLarge(string limit)
    {
        const int MostNamed = 8;
        var widest = Variables.Select((variable, position) =>
        {
            // Early and late states together show the whole range well enough.
            int[] values = [.. Enumerable.Range(0, 1000).Select(i => Value((int)(i * (Count - 1L) / 999), position))];
            return (Variable: _model.Variables[variable], Low: values.Min(), High: values.Max());
        }).OrderByDescending(range => (long)range.High - range.Low).ToList();
        var names =
            string.Join(", ", widest.Take(MostNamed).Select(range => $"{range.Variable.Name} ({range.Low} to {range.High})"));
        var others = widest.Count > MostNamed ? $" and {widest.Count - MostNamed} more" : "";
        return new InputException(
            widest[0].Variable.Place,
            $"the states of {names}{others} pass the limit of {limit} for coupled variables; "
            + "bound any that grows without end, or couple fewer of them");
    }
}
