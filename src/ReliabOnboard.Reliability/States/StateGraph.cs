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

        if (model.Variables[Variables[0]].FixedProbability is not null)
        {
            _store.Add([0]);
        }

        Rates = Explore(group, work);
    }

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

    private RateMatrix Explore(Group group, Work work)
    {
        CompiledEvent[] events = [.. group.Events.Select(change => new CompiledEvent(_model, Variables, change))];
        var rates = new RateMatrixBuilder();
        var vector = new int[events.Length == 0 ? 0 : Variables[^1] + 1];
        var target = new int[Variables.Length];
        var terms = group.Events.Sum(change => change.WrittenSize);
        TransitionSink sink = (values, rate) => rates.Add(_store.Add(values), rate);
        for (var state = 0; state < Count; state++)
        {
            if (events.Length > 0)
            {
                Load(state, vector);
            }

            foreach (var change in events)
            {
                change.Fire(vector, target, sink);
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

        return rates.Build();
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
