using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// The probability that a hazard has held by some time. For one that never ends, that is the probability that it holds.
/// Any other is split into alternatives that share no group, and each that can end is solved on its own stopped chain.
/// </summary>
internal sealed class FirstPassage
{
    private readonly Cause[] _causes;

    /// <param name="maxJointStates">Beyond this many states of several groups together, a bound stands in for the exact value.</param>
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

    private sealed class Cause(HazardDiagram diagram, bool isPermanent, int maxJointStates, Work work)
    {
        private StoppedChain? _chain;
        private long _chainVersion = -1;

        public Passage At(double hours)
        {
            if (isPermanent)
            {
                var weights = diagram.WeightsAt(hours);
                return new Passage(diagram.Graph.Sum(weights), diagram.Graph.Sum(weights, PathGraph.Reject));
            }

            return Chain()?.At(hours, work)
                ?? new Passage(diagram.Probability(hours), 0, "lower bound: the probability that it holds at the end");
        }

        private StoppedChain? Chain()
        {
            var version = diagram.Levels.Sum(level => (long)level.Process.Version);
            if (version != _chainVersion)
            {
                // A lone group has been enumerated already, so its stopped chain is affordable too.
                var limit = diagram.Levels.Length == 1 ? StateGraph.MaxStates : maxJointStates;
                (_chain, _chainVersion) = (StoppedChain.Build(diagram, limit, work), version);
            }

            return _chain;
        }
    }
}
