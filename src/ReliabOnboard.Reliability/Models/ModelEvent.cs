using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Models;

internal sealed record ModelEvent(string Name, Expr When, Expr Rate, IReadOnlyList<Outcome> Outcomes, Place Place)
{
    public ModelEvent(string name, Expr when, Expr rate, Assignment[] set, Place place)
        : this(name, when, rate, [new Outcome(Expr.One, set)], place)
    {
    }

    /// <summary>The terms of all its expressions.</summary>
    public double WrittenSize => Expressions().Sum(expr => expr.WrittenSize);

    public IEnumerable<int> Writes() => Outcomes.SelectMany(outcome => outcome.Set).Select(assignment => assignment.Variable);

    public IEnumerable<int> Reads() => Expressions().SelectMany(expr => expr.Variables());

    /// <summary>Replaces each variable by another or by a constant. What would set a constant is dropped.</summary>
    public ModelEvent Substitute(Expr[] replacements)
    {
        Expr Replace(Expr expr) => expr.Substitute(index => replacements[index]);
        return this with
        {
            When = Replace(When),
            Rate = Replace(Rate),
            Outcomes = [.. Outcomes.Select(outcome => new Outcome(Replace(outcome.Probability), [.. outcome.Set
                .Where(assignment => !replacements[assignment.Variable].IsConstant)
                .Select(assignment => new Assignment(replacements[assignment.Variable].Index, Replace(assignment.Value)))]))],
        };
    }

    private IEnumerable<Expr> Expressions() => Outcomes
        .SelectMany(outcome => outcome.Set.Select(assignment => assignment.Value).Append(outcome.Probability))
        .Append(When).Append(Rate);
}

internal sealed record Outcome(Expr Probability, IReadOnlyList<Assignment> Set);

/// <param name="Value">Reads the state before the event.</param>
internal sealed record Assignment(int Variable, Expr Value);
