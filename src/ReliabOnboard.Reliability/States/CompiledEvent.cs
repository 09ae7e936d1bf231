using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.States;

/// <param name="target">The values of the group's variables afterwards.</param>
internal delegate void TransitionSink(ReadOnlySpan<int> target, double rate);

/// <summary>An event ready to be fired in millions of states. It refuses whatever makes no sense in one of them.</summary>
internal sealed class CompiledEvent(Model model, int[] variables, ModelEvent change)
{
    // Loose enough for thirds written with ten digits, tight enough not to show in a result.
    private const double SumTolerance = 1e-9;

    // Sums, products and inverses of rates must stay within what a double holds.
    private const double SlowestRate = 1e-200;
    private const double FastestRate = 1e50;

    private readonly StateFunction _when = change.When.Compile();
    private readonly StateFunction _rate = change.Rate.Compile();
    private readonly Branch[] _branches =
    [
        .. change.Outcomes.Select(outcome => new Branch(
            outcome.Probability.Compile(),
            [.. outcome.Set.Select(assignment => Array.BinarySearch(variables, assignment.Variable))],
            [.. outcome.Set.Select(assignment => assignment.Value.Compile())])),
    ];

    /// <param name="state">The whole state vector, of which only the group's variables are read.</param>
    /// <param name="target">Room for the group's values.</param>
    public void Fire(int[] state, Span<int> target, TransitionSink sink)
    {
        if (_when(state) == 0)
        {
            return;
        }

        var rate = _rate(state);
        if (rate is not (0 or (>= SlowestRate and <= FastestRate)))
        {
            throw Fault(state, $"has the rate {rate}", $"a rate is 0, or from {SlowestRate:g} to {FastestRate:g}");
        }

        var total = 0.0;
        foreach (var branch in _branches)
        {
            var probability = branch.Probability(state);
            total += probability;
            if (!(probability >= -SumTolerance))
            {
                throw Fault(state, $"has an outcome of probability {probability}", "a probability lies from 0 to 1");
            }

            if (rate * probability > 0 && Apply(branch, state, target))
            {
                sink(target, rate * probability);
            }
        }

        if (Math.Abs(total - 1) > SumTolerance)
        {
            throw Fault(state, $"has outcomes whose probabilities sum to {total:G12}", "they must sum to 1");
        }
    }

    /// <returns>Whether anything changed.</returns>
    private bool Apply(Branch branch, int[] state, Span<int> target)
    {
        for (var position = 0; position < target.Length; position++)
        {
            target[position] = state[variables[position]];
        }

        var changed = false;
        for (var i = 0; i < branch.Positions.Length; i++)
        {
            var (position, value) = (branch.Positions[i], branch.Values[i](state));
            if ((int)value != value || (value < 0 && !model.Variables[variables[position]].IsCounter))
            {
                throw Fault(state, $"sets {model.Variables[variables[position]].Name} to {value}", (int)value == value
                    ? "a component stops at 0, so check 'when'"
                    : $"a variable holds a whole number up to {int.MaxValue:N0}");
            }

            changed |= target[position] != (int)value;
            target[position] = (int)value;
        }

        return changed;
    }

    private InputException Fault(int[] state, string what, string rule)
    {
        var values = string.Join(", ", change.Reads().Distinct().Select(read => $"{model.Variables[read].Name} = {state[read]}"));
        return new InputException(change.Place, $"'{change.Name}' {what}{(values == "" ? "" : $" when {values}")}; {rule}");
    }

    private sealed record Branch(StateFunction Probability, int[] Positions, StateFunction[] Values);
}
