using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>A model's hazards, cut sets and FMEA for one mission time.</summary>
internal sealed class SafetyStudy
{
    public const int MostCutSets = 1000;

    public SafetyStudy(Model model, double hours, IReadOnlyList<MeasuredDetection> measured, Work work)
    {
        (Analysis, Hours, Measured) = (new ModelAnalysis(model, work), hours, measured);
        var fmea = new Fmea(Model, hours, measured);
        Hazards = [.. Analysis.Hazards.Select(hazard => Study(hazard, fmea))];
        Fmea = [.. Hazards.SelectMany(hazard => hazard.Fmea, (hazard, row) => (hazard.Level, Row: row))
            .OrderByDescending(each => (
                each.Row.NeedsAction, each.Level, each.Row.Rpn, each.Row.Level, (float)each.Row.CutSet.Probability))
            .Select(each => each.Row)];
    }

    public ModelAnalysis Analysis { get; }

    public Model Model => Analysis.Model;

    public double Hours { get; }

    public IReadOnlyList<MeasuredDetection> Measured { get; }

    public IReadOnlyList<HazardStudy> Hazards { get; }

    /// <summary>Those that need action first, then by their hazard's risk, then by RPN.</summary>
    public IReadOnlyList<FmeaRow> Fmea { get; }

    public RiskLevel WorstLevel => Hazards.Max(hazard => hazard.WorstLevel);

    public Total Cost => TotalOf(item => item.Cost);

    public Total MassKg => TotalOf(item => item.MassKg);

    public StaticTree StaticTreeOf(HazardStudy hazard) => StaticTree.Occurring(Analysis, hazard.Analysis, hazard.CutSets, Hours);

    public TreeNode TreeOf(HazardStudy hazard) =>
        new Factoring(component => new BasicEvent(Model.Variables[component].Name, Analysis.Occurrences.Of([component], Hours)))
            .TreeOf(hazard.CutSets);

    /// <summary>Whatever makes a figure less than exact, or an input idle.</summary>
    public IEnumerable<string> Caveats()
    {
        foreach (var hazard in Hazards)
        {
            foreach (var caveat in hazard.Caveats)
            {
                yield return $"{hazard.Name} {caveat}";
            }
        }

        foreach (var ranks in Model.Notes.Ranks.Except(Fmea.Select(row => row.ByHand).OfType<HandRanks>()))
        {
            yield return $"{ranks.Place}: these ranks are not used: {{{string.Join(", ", ranks.CutSet)}}} is not among the "
                + $"{MostCutSets:N0} likeliest minimal cut sets of {ranks.Hazard ?? "any hazard"}";
        }
    }

    private HazardStudy Study(HazardAnalysis analysis, Fmea fmea)
    {
        var (probability, passage) = (analysis.Probability(Hours), analysis.FirstPassage(Hours));
        var atTheEnd = analysis.CutSets(Hours, MostCutSets);
        var cutSets = analysis.Occurring(atTheEnd, Hours, passage);
        var lastProbabilities = atTheEnd.Likeliest.ToDictionary(cutSet => cutSet.Components, cutSet => cutSet.Probability);
        var modes = cutSets.Likeliest
            .Select(cutSet => new CutSetStudy(
                cutSet.Components, [.. cutSet.Components.Select(component => Model.Variables[component].Name)],
                cutSet.Probability, lastProbabilities[cutSet.Components], cutSets.ShareOf(cutSet),
                passage.Happened > 0 ? cutSet.Probability / passage.Happened : 0))
            .OrderByDescending(cutSet => (float)cutSet.Probability).ThenBy(cutSet => cutSet.Name, StringComparer.Ordinal);
        var hazard = analysis.Hazard;
        return new HazardStudy(
            analysis, probability, passage, Model.LevelOf(hazard, passage.Happened, Hours), cutSets,
            fmea.RowsOf(hazard, passage.Happened, [.. modes]))
        {
            Limit = Model.LimitOf(hazard, Hours),
            Bounds = Analysis.BoundsOf(analysis, Hours),
            Caveats = [.. HazardAnalysis.Caveats(Model, probability, passage, atTheEnd)],
        };
    }

    private Total TotalOf(Func<ItemNotes, double?> ofOneUnit)
    {
        double?[] amounts = [.. Model.Variables.Where(variable => variable is { IsCounter: false, IsCause: false })
            .Select(component => ofOneUnit(Model.Notes.ItemOf(component.Name)) * (1 + component.Spares))];
        return new Total(amounts.Sum() ?? 0, amounts.Count(amount => amount is not null), amounts.Length);
    }
}

/// <summary>A sum over the components, of which only some may have a figure.</summary>
internal sealed record Total(double Amount, int Counted, int Components);
