using System.Diagnostics;
using System.Numerics;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.CutSets;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Cli.Models;

/// <param name="CutSetsListed">Null to leave cut sets out.</param>
internal sealed record AnalysisRequest(
    double Hours, IReadOnlyDictionary<string, int> Start, int? CutSetsListed, int? CurveSteps, bool LongRun, bool Importance);

internal sealed record AnalysisResult(
    Model Model, AnalysisRequest Request, BigInteger States, double SolveSeconds, IReadOnlyList<HazardResult> Hazards)
{
    // Each cut set of recovering components takes a solution of its own, which for larger groups is no longer a matter of
    // moments.
    private const int MostStatesFollowed = 5000;

    // Enough to name the components that matter most.
    private const int CutSetsForRemedy = 20;

    public static AnalysisResult Compute(Model model, AnalysisRequest request, Work work)
    {
        var (clock, hours) = (Stopwatch.StartNew(), request.Hours);
        var analysis = new ModelAnalysis(model, work, request.Start);
        var results = analysis.Hazards.Select(hazard => Study(analysis, hazard, request)).ToList();
        for (var step = 0; step <= request.CurveSteps; step++)
        {
            work.Report("drawing the curve", step, request.CurveSteps.Value);
            var time = step == request.CurveSteps ? hours : hours * step / request.CurveSteps.Value;
            foreach (var (hazard, curve) in analysis.Hazards.Zip(results, (hazard, result) => (hazard, result.Curve!))
                .Where(pair => pair.Item2 is not null))
            {
                // Where the curve has levelled off, rounding alone could make it dip.
                var passage = Math.Max(hazard.FirstPassage(time).Happened, step == 0 ? 0 : curve[^1].FirstPassage);
                curve.Add(new CurvePoint(time, hazard.Probability(time), passage));
            }
        }

        return new AnalysisResult(analysis.Model, request, analysis.States, clock.Elapsed.TotalSeconds, results);
    }

    /// <summary>The level follows first passage, since a hazard that is repaired has still happened.</summary>
    public string LevelOf(HazardResult result) =>
        Model.LevelOf(result.Hazard, result.FirstPassage.Happened, Request.Hours).ToString().ToLowerInvariant();

    /// <summary>Null without a target, or without probabilities.</summary>
    public bool? MeetsTarget(HazardResult result) =>
        result.Unquantified is null ? result.Hazard.Target?.IsMet(result.FirstPassage.Happened, Request.Hours) : null;

    public double PerHour(double probability) => Target.RateOf(probability, Request.Hours);

    public IEnumerable<string> NamesOf(CutSet cutSet) =>
        cutSet.Components.Select(component => Model.Variables[component].Name).Order(StringComparer.Ordinal);

    public IEnumerable<string> Warnings()
    {
        foreach (var result in Hazards)
        {
            var hazard = $"{result.Hazard.Place}: {result.Hazard.Name}";
            if (result.Unquantified is { } blank)
            {
                yield return $"{hazard} has only cut sets, since '{blank.Name}' has no probability; "
                    + "if another file has it, give that too";
            }

            foreach (var caveat in HazardAnalysis.Caveats(Model, result.Probability, result.FirstPassage, result.CutSets))
            {
                yield return $"{hazard} {caveat}";
            }

            if (result.LongRun?.Approximation is { } iteration)
            {
                yield return $"{hazard} has long-run measures that were {iteration}";
            }

            if (result.LongRun is { } longRun && double.IsNaN(longRun.SteadyState + longRun.MeanHours))
            {
                yield return longRun.ChangesWithTime
                    ? $"{hazard} has no long-run measures, since its rates change with time"
                    : $"{hazard} involves too many states for all of its long-run measures";
            }
        }
    }

    private static HazardResult Study(ModelAnalysis analysis, HazardAnalysis hazard, AnalysisRequest request)
    {
        var (model, hours) = (analysis.Model, request.Hours);
        var cutSets = request.CutSetsListed is { } listed ? hazard.CutSets(hours, listed) : null;
        if (model.UnquantifiedEventOf(hazard.Hazard) is { } blank)
        {
            return new(hazard.Hazard, double.NaN, new(double.NaN, double.NaN)) { CutSets = cutSets, Unquantified = blank };
        }

        var (probability, passage, target) = (hazard.Probability(hours), hazard.FirstPassage(hours), hazard.Hazard.Target);
        var isFollowed = cutSets is { Likeliest.Count: > 0 }
            && analysis.Process.Processes.All(group => group.Graph.Count <= MostStatesFollowed) && hazard.HasRecoveries();
        return new HazardResult(hazard.Hazard, probability, passage)
        {
            CutSets = cutSets,
            Occurring = isFollowed ? hazard.Occurring(cutSets!, hours, passage) : null,
            Bounds = analysis.BoundsOf(hazard, hours),
            SingleFailures = cutSets is null || target is null ? null : SingleFailures.Of(model, hazard),
            Remedy = cutSets is null || target?.IsMet(passage.Happened, hours) != false ? null : Remedy.Find(
                model, hazard, hazard.Occurring(hazard.CutSets(hours, CutSetsForRemedy), hours, passage), hours,
                target.LimitWithin(hours)),
            Importances = request.Importance ? hazard.Importances(hours) : null,
            LongRun = request.LongRun ? LongRunResult.Of(hazard) : null,
            Curve = request.CurveSteps is null ? null : [],
        };
    }
}
