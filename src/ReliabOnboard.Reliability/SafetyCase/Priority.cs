using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>A hazard's place in the order of improvement, and what would do most for it.</summary>
/// <param name="Components">Those that tie for the greatest removable share.</param>
/// <param name="Removable">The share of the probability that the hazard occurs which goes if one of them never fails.</param>
/// <param name="Remedy">For a hazard over its limit, if lower failure rates can bring it within.</param>
internal sealed record Priority(
    HazardStudy Hazard, IReadOnlyList<string> Components, double Removable, IReadOnlyList<string> SingleFailures, Remedy? Remedy)
{
    public double? Limit => Hazard.Limit;

    /// <summary>The worst level first; within a level, whichever is furthest over its limit or nearest to it.</summary>
    public static IReadOnlyList<Priority> Of(SafetyStudy study) => [.. study.Hazards
        .Select(hazard => Of(study, hazard))
        .OrderByDescending(priority => (
            priority.Hazard.Level, priority.Hazard.FirstPassage.Happened / priority.Limit,
            priority.Hazard.FirstPassage.Happened))];

    private static Priority Of(SafetyStudy study, HazardStudy hazard)
    {
        var shares = RemovableShares(study, hazard).Where(each => each.Share > 0).ToList();
        var greatest = shares.Select(each => each.Share).DefaultIfEmpty().Max();
        var tied = shares.Where(each => each.Share >= greatest * (1 - 1e-6)).Select(each => each.Component).Order();
        return new Priority(
            hazard, [.. tied.Select(component => study.Model.Variables[component].Name)], greatest,
            Analysis.SingleFailures.Of(study.Model, hazard.Analysis),
            hazard is { Level: > RiskLevel.Acceptable, Limit: > 0 and var limit }
                ? Remedy.Find(study.Model, hazard.Analysis, hazard.CutSets, study.Hours, limit)
                : null);
    }

    // Fussell-Vesely importance is that share where nothing is repaired and components are independent. Elsewhere it looks at the
    // wrong moment, or credits a component with its neighbours' failures, so the hazard is solved again without each.
    private static IEnumerable<(int Component, double Share)> RemovableShares(SafetyStudy study, HazardStudy hazard)
    {
        var (process, occurs) = (study.Analysis.Process, hazard.FirstPassage.Happened);
        var areIndependent =
            hazard.Hazard.When.Variables().All(unit => process.Groups[process.GroupOf[unit]].Variables.Length == 1);
        return areIndependent && occurs == hazard.Probability
            ? hazard.Analysis.Importances(study.Hours).Select(importance => (importance.Component, importance.FussellVesely))
            : Remedy.Candidates(study.Model, hazard.Analysis, hazard.CutSets).Select(component =>
                (component,
                    Math.Round(1 - (hazard.Analysis.FirstPassageWith([component], Remedy.Never, study.Hours) / occurs), 9)));
    }
}
