using ReliabOnboard.Reliability.CutSets;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Analysis;

/// <summary>
/// A hazard as a fault tree of independent events, for other tools, with the probability that such a tool finds.
/// </summary>
/// <param name="Top">Gates over <see cref="Expr.Failed"/> of positions in <paramref name="Events"/>.</param>
/// <param name="Events">
/// The model's variables, then any that stand for a whole cut set. Those in the tree have a fixed probability.
/// </param>
/// <param name="Wanted">The hazard's own probability.</param>
internal sealed record StaticTree(Expr Top, IReadOnlyList<Variable> Events, double Probability, double Wanted)
{
    /// <summary>A relative difference that changes no decision, and is not worth a warning.</summary>
    public const double Slight = 1e-3;

    // Other tools print six digits.
    private const double Invisible = 1e-6;

    /// <summary>Some cut sets are single events, since a tree of their members would be far off.</summary>
    public bool HasJointEvents { get; private init; }

    public double Difference => Probability == Wanted ? 0 : Math.Abs(Probability - Wanted) / Wanted;

    /// <summary>By how much the tree differs from the hazard; null if it does not show.</summary>
    public string? Caveat => Difference <= Invisible ? null
        : $"its static tree gives {Figures.Of(Probability)} where the hazard has {Figures.Of(Wanted)}"
            + (Wanted == 0 ? "" : $", {Percent(100 * Difference)} % {(Probability > Wanted ? "more" : "less")}")
            + ", since a tree knows nothing of dependence, order or timing";

    /// <summary>The tree of the hazard holding at that time; null if the hazard needs no failure.</summary>
    public static StaticTree? AtTheEnd(ModelAnalysis analysis, HazardAnalysis hazard, double hours) =>
        Plain(analysis, hazard, component => analysis.AllFailed([component], hours), hazard.Probability(hours), isAtTheEnd: true);

    /// <summary>The tree of the hazard occurring by that time. One that needs no failure is a single event.</summary>
    /// <param name="cutSets">By their probability of occurring.</param>
    public static StaticTree Occurring(ModelAnalysis analysis, HazardAnalysis hazard, CutSetList cutSets, double hours)
    {
        var (wanted, count) = (hazard.FirstPassage(hours).Happened, analysis.Model.Variables.Count);
        double Occurs(int component) => analysis.Occurrences.Of([component], hours);
        var plain =
            Plain(analysis, hazard, Occurs, wanted, isAtTheEnd: wanted == hazard.Probability(hours) && !hazard.HasRecoveries());
        if (plain is null)
        {
            return new(Expr.Failed(count), [.. analysis.Model.Variables, Whole("undeveloped", wanted, hazard)], wanted, wanted);
        }

        return plain.Difference > Slight && cutSets.Likeliest.Count > 0 && cutSets.Count == cutSets.Likeliest.Count
            && plain.WithJointEvents(analysis, hazard, cutSets, Occurs) is var joint && joint.Difference < plain.Difference
                ? joint
                : plain;
    }

    private static string Percent(double percent) => percent < 1 ? $"{percent:g2}" : $"{percent:0.#}";

    private static Variable Whole(string name, double probability, HazardAnalysis hazard) =>
        new(name, 1, IsCounter: false, hazard.Hazard.Place) { FixedProbability = probability };

    private static StaticTree? Plain(
        ModelAnalysis analysis, HazardAnalysis hazard, Func<int, double> probabilityOf, double wanted, bool isAtTheEnd)
    {
        var (model, written) = (analysis.Model, hazard.Hazard.When);
        var top = Gates.IsTree(written, component => !model.Variables[component].IsCounter) ? written : hazard.FaultTree();
        if (top is { IsConstant: true, Value: not 0 })
        {
            return null;
        }

        var used = top.Variables();
        var events = Fixed(model, used, probabilityOf, hazard);
        var isExact =
            isAtTheEnd && top == written && used.DistinctBy(unit => analysis.Process.GroupOf[unit]).Count() == used.Count;
        return new StaticTree(top, events, isExact ? wanted : Solve(analysis, hazard, top, events), wanted);
    }

    private static List<Variable> Fixed(
        Model model, IEnumerable<int> used, Func<int, double> probabilityOf, HazardAnalysis hazard)
    {
        var chosen = used.ToHashSet();
        return [.. model.Variables.Select(
            (unit, index) => Whole(unit.Name, chosen.Contains(index) ? probabilityOf(index) : 0, hazard))];
    }

    private static double Solve(ModelAnalysis analysis, HazardAnalysis hazard, Expr top, List<Variable> events)
    {
        var tree = analysis.Model with { Variables = events, Events = [], Hazards = [hazard.Hazard with { When = top }] };
        return new ModelAnalysis(tree, analysis.Process.Work).Hazards[0].Probability(0);
    }

    // Members that depend on each other, or that must be down at the same moment, are not an AND of independent events.
    private StaticTree WithJointEvents(
        ModelAnalysis analysis, HazardAnalysis hazard, CutSetList cutSets, Func<int, double> occurs)
    {
        var events = Fixed(analysis.Model, cutSets.Likeliest.SelectMany(cutSet => cutSet.Components), occurs, hazard);
        CutSet[] sets = [.. cutSets.Likeliest.Select(cutSet =>
        {
            var apart = cutSet.Components.Aggregate(1.0, (product, member) => product * events[member].FixedProbability!.Value);
            if (Math.Abs(apart - cutSet.Probability) <= Slight * cutSet.Probability)
            {
                return cutSet;
            }

            var name = string.Join("_with_", cutSet.Components.Select(member => events[member].Name));
            events.Add(Whole(name, cutSet.Probability, hazard));
            return cutSet with { Components = [events.Count - 1] };
        })];
        var top = Expr.Of(Operator.Or, [.. sets.Select(set => Expr.Of(Operator.And, [.. set.Components.Select(Expr.Failed)]))]);
        return new StaticTree(top, events, Solve(analysis, hazard, top, events), Wanted) { HasJointEvents = true };
    }
}
