using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>First passage to one of a hazard's independent alternatives, by the cheapest method that is exact for it.</summary>
/// <param name="isPermanent">Once it holds, it holds for good.</param>
internal sealed class Cause(HazardDiagram diagram, bool isPermanent, int maxJointStates, Work work)
{
    private StoppedChain? _chain;
    private long _chainVersion = -1;
    private OnsetBound? _bound;

    public double FastestRate => diagram.Levels.Sum(level => level.Process.Rates.FastestExit);

    public Passage At(double hours)
    {
        if (isPermanent)
        {
            var weights = diagram.WeightsAt(hours);
            var error = 0.0;
            foreach (var level in diagram.Levels)
            {
                error += level.Process.StepError;
            }

            return new Passage(diagram.Graph.Sum(weights), diagram.Graph.Sum(weights, PathGraph.Reject), Passage.InSteps(error));
        }

        return Chain()?.At(hours, diagram.Place, work) ?? (_bound ??= new OnsetBound(diagram)).At(hours);
    }

    /// <summary>Whether it is sure to hold sooner or later; null if that is not known.</summary>
    public bool? IsCertain() => Array.Exists(diagram.Levels, level => level.Process.ChangesWithTime) ? null
        : isPermanent ? diagram.LongRunWeights() is { } weights ? diagram.Graph.Sum(weights, PathGraph.Reject) == 0 : null
        : Chain() is { } chain ? new ClosedClasses(chain.Rates, chain.Start).Closed is [[var only]] && only == chain.Stop : null;

    /// <summary>The mean time to a cause that is certain; null if finding it would mean enumerating groups needlessly.</summary>
    public LongRunMeasure? MeanHoursOfChain() => (!isPermanent || diagram.Levels.Length <= 1) && Chain() is { } chain
        && LongRun.Of(chain.Rates, chain.Start, work) is { } longRun
            ? new LongRunMeasure(longRun.PassingHours, longRun.Error)
            : null;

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
