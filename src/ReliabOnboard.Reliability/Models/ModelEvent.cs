using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Models;

internal sealed record ModelEvent(string Name, Expr When, Expr Rate, IReadOnlyList<Outcome> Outcomes, Place Place)
{
    public ModelEvent(string name, Expr when, Expr rate, Assignment[] set, Place place)
        : this(name, when, rate, [new Outcome(Expr.One, set)], place)
    {
    }

    /// <summary>Multiplies the rate by a unit's rate of wearing out.</summary>
    public WearOut? Wear { get; init; }

    /// <summary>It sets its victims to 0, and is to be an event of its own in cut sets. See <see cref="CommonCauses"/>.</summary>
    public bool IsCommonCause { get; init; }

    /// <summary>For a common cause that passes, the rate at which it does.</summary>
    public double? EndRate { get; init; }

    /// <summary>How the report states its rate, where the expression does not say it well.</summary>
    public string? RateInWords { get; init; }

    /// <summary>What the rate may be off by, either way.</summary>
    public double ErrorFactor { get; init; } = 1;

    /// <summary>False if a parameter has switched it off.</summary>
    public bool CanHappen =>
        Rate is not { IsConstant: true, Value: 0 } && When is not { IsConstant: true, Value: 0 } && Writes().Any();

    /// <summary>The terms of all its expressions.</summary>
    public double WrittenSize => Expressions().Sum(expr => expr.WrittenSize);

    public IEnumerable<int> Writes() => Outcomes.SelectMany(outcome => outcome.Set).Select(assignment => assignment.Variable);

    public IEnumerable<int> Reads() => Expressions().SelectMany(expr => expr.Variables());

    /// <summary>Replaces each variable by another or by a constant. What would set a constant is dropped.</summary>
    public ModelEvent Substitute(Func<int, Expr> replacement)
    {
        Expr Replace(Expr expr) => expr.Substitute(replacement);
        return this with
        {
            When = Replace(When),
            Rate = Replace(Rate),
            Outcomes = [.. Outcomes.Select(outcome => new Outcome(Replace(outcome.Probability), [.. outcome.Set
                .Where(assignment => !replacement(assignment.Variable).IsConstant)
                .Select(assignment => new Assignment(replacement(assignment.Variable).Index, Replace(assignment.Value)))]))],
        };
    }

    private IEnumerable<Expr> Expressions() => Outcomes
        .SelectMany(outcome => outcome.Set.Select(assignment => assignment.Value).Append(outcome.Probability))
        .Append(When).Append(Rate);
}

internal sealed record Outcome(Expr Probability, IReadOnlyList<Assignment> Set);

/// <param name="Value">Reads the state before the event.</param>
internal sealed record Assignment(int Variable, Expr Value)
{
    /// <summary>Adds 1, or takes it away.</summary>
    public static Assignment Step(int variable, Operator direction) =>
        new(variable, Expr.Of(direction, Expr.Variable(variable), Expr.One));
}
