using System.Numerics;
using ReliabOnboard.Reliability.CutSets;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;
using ReliabOnboard.Reliability.Trees;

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
internal sealed class HazardAnalysis(Hazard hazard, ModelProcess process, ModelProcess initial, Occurrences occurrences)
{
    // A joint chain of this size is found and solved in some seconds.
    private const int MaxJointStates = 1_000_000;

    private readonly Lazy<ModularTree?> _tree =
        new(() => ModularTree.TryBuild(hazard.When, hazard.Place, process), isThreadSafe: false);
    private HazardDiagram? _diagram;
    private FirstPassage? _passage;
    private CutSetFamily? _cutSets;

    public Hazard Hazard => hazard;

    private HazardDiagram Diagram => _diagram ??= new HazardDiagram(hazard.When, hazard.Place, process);

    private FirstPassage Passage => _passage ??= new FirstPassage(hazard, Diagram, process, MaxJointStates);

    private CutSetFamily Family => _cutSets ??= FindCutSets();

    /// <summary>What a reader must know of a hazard's figures, each to follow its name.</summary>
    public static IEnumerable<string> Caveats(Model model, double probability, Passage firstPassage, CutSetList? cutSets)
    {
        if (cutSets is { NeedsNoFailure: true })
        {
            yield return "can hold with no component at 0, so it has no meaningful cut sets";
        }

        // Less than this could be rounding.
        if (cutSets?.Likeliest is [var first, ..] && first.Probability > probability * (1 + 1e-6))
        {
            var members = string.Join(", ", first.Components.Select(component => model.Variables[component].Name));
            yield return $"is less likely than its cut set {{{members}}}: a cut set ignores the order of failures, and whatever "
                + "else the hazard needs";
        }

        if (firstPassage.Approximation is { } approximation)
        {
            yield return $"has no exact first passage here; given is an {approximation}";
        }
    }

    /// <summary>Whether any of the components that it depends on can come back after failing.</summary>
    public bool HasRecoveries() => hazard.When.Variables().Select(variable => process.GroupOf[variable]).Distinct()
        .SelectMany(group => process.Groups[group].Variables)
        .Any(variable => !process.Model.Variables[variable].IsCounter && occurrences.CanRecover(variable));

    public bool ChangesWithTime() =>
        hazard.When.Variables().Any(variable => process.Processes[process.GroupOf[variable]].ChangesWithTime);

    /// <summary>That it holds at that time.</summary>
    public double Probability(double hours) => _tree.Value?.At(hours).Holds ?? Diagram.Probability(hours);

    /// <summary>That it has held by that time.</summary>
    public Passage FirstPassage(double hours) =>
        _tree.Value is { IsPermanent: true } tree && tree.At(hours) is var (holds, doesNot)
            ? new(holds, doesNot)
            : Passage.At(hours);

    /// <summary>The limit of <see cref="Probability"/>; null if the solver does not converge.</summary>
    public LongRunMeasure? SteadyState() => Diagram.LongRunWeights() is { } weights
        ? new(Math.Min(1, Diagram.Graph.Sum(weights)), Diagram.Levels.Sum(level => level.Process.InTheLongRun()!.Error))
        : null;

    /// <summary>Until it first holds: infinite if it may never, and null where first passage is only bounded.</summary>
    public LongRunMeasure? MeanHours() => Passage.MeanHours();

    public CutSetList CutSets(double hours, int mostListed)
    {
        var weights = Family.WeightsAt(process, hours);
        return new CutSetList(Family.Likeliest(weights, mostListed), Family.Count(), Family.Sum(weights), Family.NeedsNoFailure);
    }

    /// <summary>
    /// The same cut sets, each with the probability that it has been complete by then, and at most that of the hazard. This is
    /// the measure that the hazard's verdict goes by.
    /// </summary>
    public CutSetList Occurring(CutSetList atTheEnd, double hours, Passage firstPassage)
    {
        CutSet[] sets = [.. atTheEnd.Likeliest.Select((cutSet, done) =>
        {
            process.Work.Report("following cut sets", done, atTheEnd.Likeliest.Count);
            var occurs = cutSet.Components.Any(occurrences.CanRecover)
                ? occurrences.Of(cutSet.Components, hours)
                : cutSet.Probability;
            return cutSet with { Probability = Math.Min(occurs, firstPassage.Happened) };
        })];
        var unlisted = atTheEnd.Count > sets.Length ? atTheEnd.Sum - atTheEnd.Likeliest.Sum(cutSet => cutSet.Probability) : 0;
        return atTheEnd with
        {
            Likeliest = [.. sets.OrderByDescending(cutSet => (float)cutSet.Probability)],
            Sum = sets.Sum(cutSet => cutSet.Probability) + Math.Max(0, unlisted),
        };
    }

    /// <summary>The components that are a cut set by themselves.</summary>
    public IReadOnlyList<int> CutSetsOfOne() => Family.OfOne();

    /// <summary>First passage with the failure rates of some components, and their chances on demand, multiplied.</summary>
    public double FirstPassageWith(IEnumerable<int> components, double factor, double hours)
    {
        var chosen = components.ToHashSet();
        double[] factors = [.. process.Model.Variables.Select((_, index) => chosen.Contains(index) ? factor : 1)];
        Array.ForEach(process.Processes, group => group.Stress(factors));
        var passage = FirstPassage(hours);
        Array.ForEach(process.Processes, group => group.Stress([]));
        return passage.Happened;
    }

    /// <summary>The cut sets as a factored fault tree: ands and ors over <see cref="Expr.Failed"/>, with shared gates.</summary>
    public Expr FaultTree() => Family.AsFaultTree();

    /// <summary>
    /// For each component that can be both failed and working and that bears on the hazard; by Fussell-Vesely, falling.
    /// </summary>
    public IReadOnlyList<Importance> Importances(double hours) => Importance.Of(Diagram, hours, process.Work);

    private CutSetFamily FindCutSets()
    {
        var tree = process == initial ? _tree.Value : ModularTree.TryBuild(hazard.When, hazard.Place, initial);
        return (tree is null ? null : ModularCutSets.TryBuild(tree, hazard.Place, initial)) ?? CutSetBuilder.Build(
            process == initial ? Diagram : new HazardDiagram(hazard.When, hazard.Place, initial), hazard.Place, initial);
    }
}
