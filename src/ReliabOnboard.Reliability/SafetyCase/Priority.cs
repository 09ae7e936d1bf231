using ReliabOnboard.Reliability.Analysis;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>A hazard's place in the order of improvement, and the components that would do most for it.</summary>
/// <param name="Limit">The probability from which it is worse than acceptable; null if it never is.</param>
/// <param name="Components">Those that tie for the greatest Fussell-Vesely importance.</param>
/// <param name="Removable">The share of the hazard's probability that goes if one of them never fails.</param>
internal sealed record Priority(HazardStudy Hazard, double? Limit, IReadOnlyList<string> Components, double Removable)
{
    /// <summary>The worst level first; within a level, whichever is furthest over its limit or nearest to it.</summary>
    public static IReadOnlyList<Priority> Of(SafetyStudy study) => [.. study.Hazards
        .Select(hazard => Of(study, hazard, hazard.Analysis.Importances(study.Hours)))
        .OrderByDescending(priority => (
            priority.Hazard.Level, priority.Hazard.FirstPassage.Happened / priority.Limit,
            priority.Hazard.FirstPassage.Happened))];

    private static Priority Of(SafetyStudy study, HazardStudy hazard, IReadOnlyList<Importance> importances)
    {
        var greatest = importances is [{ FussellVesely: > 0 } first, ..] ? first.FussellVesely : 0;
        var tied = importances.Where(other => greatest > 0 && other.FussellVesely >= greatest * (1 - 1e-6));
        return new Priority(
            hazard, study.Model.Scales.AcceptableBelow(hazard.Severity),
            [.. tied.Select(other => study.Model.Variables[other.Component].Name)], greatest);
    }
}
