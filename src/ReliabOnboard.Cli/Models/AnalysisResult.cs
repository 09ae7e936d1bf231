using System.Diagnostics;
using System.Numerics;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.CutSets;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Models;

/// <param name="CutSetsListed">Null to leave cut sets out.</param>
internal sealed record AnalysisRequest(
    double Hours, IReadOnlyDictionary<string, int> Start, int? CutSetsListed, int? CurveSteps, bool LongRun, bool Importance);

internal sealed record AnalysisResult(
    Model Model, AnalysisRequest Request, BigInteger States, double SolveSeconds, IReadOnlyList<HazardResult> Hazards)
{
    public static AnalysisResult Compute(Model model, AnalysisRequest request, Work work)
    {
        var (clock, hours) = (Stopwatch.StartNew(), request.Hours);
        var analysis = new ModelAnalysis(model, work, request.Start);
        List<HazardResult> results = [];
        foreach (var hazard in analysis.Hazards)
        {
            results.Add(new HazardResult(hazard.Hazard, hazard.Probability(hours), hazard.FirstPassage(hours))
            {
                CutSets = request.CutSetsListed is { } listed ? hazard.CutSets(hours, listed) : null,
                Importances = request.Importance ? hazard.Importances(hours) : null,
                LongRun = request.LongRun ? LongRunResult.Of(hazard) : null,
                Curve = request.CurveSteps is null ? null : [],
            });
        }

        for (var step = 0; step <= request.CurveSteps; step++)
        {
            work.Report("drawing the curve", step, request.CurveSteps.Value);
            var time = step == request.CurveSteps ? hours : hours * step / request.CurveSteps.Value;
            foreach (var (hazard, curve) in analysis.Hazards.Zip(results, (hazard, result) => (hazard, result.Curve!)))
            {
                // Where the curve has levelled off, rounding alone could make it dip.
                var passage = Math.Max(hazard.FirstPassage(time).Happened, step == 0 ? 0 : curve[^1].FirstPassage);
                curve.Add(new CurvePoint(time, hazard.Probability(time), passage));
            }
        }

        return new AnalysisResult(model, request, analysis.States, clock.Elapsed.TotalSeconds, results);
    }

    /// <summary>The level follows first passage, since a hazard that is repaired has still happened.</summary>
    public string LevelOf(HazardResult result) =>
        Model.Scales.Level(result.FirstPassage.Happened, result.Hazard.Severity).ToString().ToLowerInvariant();

    public IEnumerable<string> NamesOf(CutSet cutSet) =>
        cutSet.Components.Select(component => Model.Variables[component].Name).Order(StringComparer.Ordinal);

    public IEnumerable<string> Warnings()
    {
        foreach (var result in Hazards)
        {
            var hazard = $"{result.Hazard.Place}: {result.Hazard.Name}";
            foreach (var caveat in HazardAnalysis.Caveats(result.FirstPassage, result.CutSets))
            {
                yield return $"{hazard} {caveat}";
            }

            if (result.LongRun?.Approximation is { } iteration)
            {
                yield return $"{hazard} has long-run measures that were {iteration}";
            }

            if (result.LongRun is { } longRun && double.IsNaN(longRun.SteadyState + longRun.MeanHours))
            {
                yield return $"{hazard} involves too many states for all of its long-run measures";
            }
        }
    }
}
