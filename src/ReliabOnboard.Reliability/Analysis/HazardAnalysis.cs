using System.Numerics;
using ReliabOnboard.Reliability.CutSets;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Analysis;

/// <param name="Count">All of them.</param>
/// <param name="Sum">Of the probabilities of all of them.</param>
/// <param name="NeedsNoFailure">The hazard can hold with no component at 0, so it has no meaningful cut sets.</param>
internal sealed record CutSetList(IReadOnlyList<CutSet> Likeliest, BigInteger Count, double Sum, bool NeedsNoFailure)
{
    public double ShareOf(CutSet cutSet) => Sum > 0 ? cutSet.Probability / Sum : 0;
}

/// <summary>The measures of one hazard. Times are in hours from the start state.</summary>
/// <param name="initial">The model from its own initial state, which decides the cut sets.</param>
internal sealed class HazardAnalysis(Hazard hazard, ModelProcess process, ModelProcess initial)
{
    // A joint chain of this size is found and solved in some seconds.
    private const int MaxJointStates = 1_000_000;

    private HazardDiagram? _diagram;
    private FirstPassage? _passage;
    private CutSetFamily? _cutSets;

    public Hazard Hazard => hazard;

    private HazardDiagram Diagram => _diagram ??= new HazardDiagram(hazard.When, hazard.Place, process);

    private FirstPassage Passage => _passage ??= new FirstPassage(hazard, Diagram, process, MaxJointStates);

    private CutSetFamily Family => _cutSets ??= CutSetBuilder.Build(
        process == initial ? Diagram : new HazardDiagram(hazard.When, hazard.Place, initial), hazard.Place, initial);

    /// <summary>What a reader must know of a hazard's figures, each to follow its name.</summary>
    public static IEnumerable<string> Caveats(Passage firstPassage, CutSetList? cutSets)
    {
        if (cutSets is { NeedsNoFailure: true })
        {
            yield return "can hold with no component at 0, so it has no meaningful cut sets";
        }

        if (firstPassage.Approximation is { } approximation)
        {
            yield return $"involves too many states for an exact first passage; given is an {approximation}";
        }
    }

    /// <summary>That it holds at that time.</summary>
    public double Probability(double hours) => Diagram.Probability(hours);

    /// <summary>That it has held by that time.</summary>
    public Passage FirstPassage(double hours) => Passage.At(hours);

    /// <summary>The limit of <see cref="Probability"/>; null if the solver does not converge.</summary>
    public LongRunMeasure? SteadyState() => Diagram.LongRunWeights() is { } weights
        ? new(Math.Min(1, Diagram.Graph.Sum(weights)), Diagram.Levels.Any(level => level.Process.InTheLongRun()!.IsIterated))
        : null;

    /// <summary>Until it first holds: infinite if it may never, and null where first passage is only bounded.</summary>
    public LongRunMeasure? MeanHours() => Passage.MeanHours();

    public CutSetList CutSets(double hours, int mostListed)
    {
        var weights = Family.WeightsAt(process, hours);
        return new CutSetList(Family.Likeliest(weights, mostListed), Family.Count(), Family.Sum(weights), Family.NeedsNoFailure);
    }

    /// <summary>The cut sets as a factored fault tree: ands and ors over <see cref="Expr.Failed"/>, with shared gates.</summary>
    public Expr FaultTree() => Family.AsFaultTree();

    /// <summary>
    /// For each component that can be both failed and working and that bears on the hazard; by Fussell-Vesely, falling.
    /// </summary>
    public IReadOnlyList<Importance> Importances(double hours) => Importance.Of(Diagram, hours, process.Work);
}
