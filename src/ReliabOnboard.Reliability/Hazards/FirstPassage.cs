using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// The probability that a hazard has held by some time. For one that never ends, that is the probability that it holds.
/// Any other is split into alternatives that share no group, and each that can end is solved on its own stopped chain.
/// </summary>
internal sealed class FirstPassage
{
    private readonly Cause[] _causes;

    /// <param name="maxJointStates">Beyond this many states of several groups together, a bound stands in for the exact
    /// value.</param>
    public FirstPassage(Hazard hazard, HazardDiagram diagram, ModelProcess process, int maxJointStates)
    {
        var isPermanent = diagram.IsPermanent();
        var causes = isPermanent ? [] : IndependentCauses(hazard.When, process);
        _causes = causes.Count <= 1
            ? [new Cause(diagram, isPermanent, maxJointStates, process.Work)]
            : [.. causes.Select(cause => new HazardDiagram(cause, hazard.Place, process))
                .Select(part => new Cause(part, part.IsPermanent(), maxJointStates, process.Work))];
    }

    public Passage At(double hours)
    {
        var passage = new Passage(0, 1);
        foreach (var cause in _causes)
        {
            passage = passage.Or(cause.At(hours));
        }

        return passage;
    }

    /// <summary>The mean time until it first holds: infinite if it may never, and null if only a bound is known.</summary>
    public LongRunMeasure? MeanHours()
    {
        var certain = Array.ConvertAll(_causes, cause => cause.IsCertain());
        if (certain.Contains(null) || !certain.Contains(true))
        {
            return certain.Contains(null) ? null : new LongRunMeasure(double.PositiveInfinity);
        }

        var fastest = _causes.Sum(cause => cause.FastestRate);
        return (_causes is [var only] ? only.MeanHoursOfChain() : null)
            ?? new LongRunMeasure(fastest == 0 ? 0 : Quadrature.Forever(fastest, hours => At(hours).Survived));
    }

    private static List<Expr> IndependentCauses(Expr condition, ModelProcess process)
    {
        List<Expr> alternatives = [];
        HashSet<Expr> seen = [];
        Collect(condition);
        var sets = new DisjointSets(alternatives.Count);
        Dictionary<int, int> firstReader = [];
        foreach (var (index, alternative) in alternatives.Index())
        {
            foreach (var group in alternative.Variables().Select(variable => process.GroupOf[variable]))
            {
                firstReader.TryAdd(group, index);
                sets.Join(firstReader[group], index);
            }
        }

        return [.. sets.Members().Select(members => Expr.Of(Operator.Or, [.. members.Select(index => alternatives[index])]))];

        void Collect(Expr expr)
        {
            if (!seen.Add(expr))
            {
                return;
            }

            if (expr.Op == Operator.Or)
            {
                Array.ForEach(expr.Operands, Collect);
            }
            else if (expr is { Op: Operator.Not, Operands: [{ Op: Operator.And } needs] })
            {
                Array.ForEach(needs.Operands, need => Collect(Expr.Of(Operator.Not, need)));
            }
            else
            {
                alternatives.Add(expr);
            }
        }
    }
}
