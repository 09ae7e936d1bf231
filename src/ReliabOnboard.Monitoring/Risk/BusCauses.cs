using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>
/// Makes a bus a common cause of its sensors: a part of its own, without which the hazards see them as failed. So it appears in
/// cut sets by name, and the sensors stay independent, which keeps the model cheap to solve.
/// </summary>
internal static class BusCauses
{
    // Illustrative: like one sensor, since any chip or connector on it can hold a line low.
    private const double UsualFailuresPerHour = 1e-4;

    /// <param name="sensors">The model's variables for the sensors on this bus.</param>
    public static Model With(this Model model, SharedBus bus, IReadOnlySet<int> sensors)
    {
        // A model that has the bus already says itself how it fails.
        var (name, index) = (bus.Id.ToString(), model.IndexOf(bus.Id.ToString()));
        if (index < 0)
        {
            index = model.Variables.Count;
            var rate = Expr.Constant(bus.FailuresPerHour ?? UsualFailuresPerHour);
            Assignment[] fails = [new(index, Expr.Zero)];
            model = model with
            {
                Variables = [.. model.Variables, new Variable(name, Initial: 1, IsCounter: false, Place: default)],
                Events = [.. model.Events, new ModelEvent($"{name} fails", Expr.Working(index), rate, fails, place: default)],
            };
        }

        return model with { Hazards = [.. model.Hazards.Select(hazard => hazard with { When = hazard.When.Substitute(Seen) })] };

        Expr Seen(int variable) => sensors.Contains(variable)
            ? Expr.Of(Operator.Multiply, Expr.Variable(variable), Expr.Working(index))
            : Expr.Variable(variable);
    }
}
