using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.States;

/// <summary>An event as it is in one phase, or in all.</summary>
/// <param name="Timing">Null if its rate never changes with time.</param>
internal sealed record TimedEvent(CompiledEvent Event, Timing? Timing)
{
    public static IEnumerable<TimedEvent> Of(Model model, int[] variables, ModelEvent change)
    {
        if (model.Clock < 0 || !change.Reads().Contains(model.Clock))
        {
            var always = change.Wear is null ? null : new Timing(0, double.PositiveInfinity, change.Wear);
            return [new(new CompiledEvent(model, variables, change), always)];
        }

        var ends = model.Variables[model.Clock].PhaseEndsHours!;
        return ends.Select((end, phase) => new TimedEvent(
            new CompiledEvent(model, variables, change.Substitute(
                index => index == model.Clock ? Expr.Constant(phase) : Expr.Variable(index))),
            new Timing(phase == 0 ? 0 : ends[phase - 1], phase == ends.Count - 1 ? double.PositiveInfinity : end, change.Wear)));
    }
}
