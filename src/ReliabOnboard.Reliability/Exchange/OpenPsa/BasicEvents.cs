using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>Makes a component of each basic event, with the events that its probability stands for.</summary>
internal sealed class BasicEvents
{
    // The same for all events without a probability, so that the likeliest cut sets are the shortest.
    private const double StandIn = 0.1;

    public List<Variable> Variables { get; } = [];

    public List<ModelEvent> Events { get; } = [];

    /// <param name="probability">Null if the files give none.</param>
    /// <returns>The condition that it has occurred.</returns>
    public Expr Add(string name, XmlElement definition, Quantity? probability, bool isCause = false)
    {
        var (index, unit) = (Variables.Count, new Variable(name, 1, IsCounter: false, definition.Place) { IsCause = isCause });
        if (index == Model.MaxVariables)
        {
            throw definition.Error($"more than the limit of {Model.MaxVariables:N0} basic events");
        }

        Variables.Add(probability switch
        {
            null => unit with { FixedProbability = StandIn, IsUnquantified = true },
            { Constant: { } constant } => unit with { FixedProbability = Checked(constant, "") },
            { Law: { } law } => unit with { FixedProbability = law.OnDemand },
            _ => unit with
            {
                Curve = new ProbabilityCurve(
                    hours => Checked(probability.At(hours), $" at {hours:g6} h too"), probability.Breaks, probability.NeverFalls,
                    probability.TestedRate),
            },
        });
        if (probability?.Law is { } failures)
        {
            Events.Add(Change("fails", Expr.Working(index), failures.Rate, Expr.Zero) with { Wear = failures.Wear });
            Events.AddRange(
                failures.RepairRate > 0 ? [Change("is repaired", Expr.Failed(index), failures.RepairRate, Expr.One)] : []);
        }

        return Expr.Failed(index);

        double Checked(double value, string when) =>
            value is >= 0 and <= 1 ? value : throw definition.Error($"the probability of '{name}' must lie from 0 to 1{when}");

        ModelEvent Change(string verb, Expr when, double rate, Expr value) =>
            new($"{name} {verb}", when, Expr.Constant(rate), [new Assignment(index, value)], definition.Place);
    }
}
