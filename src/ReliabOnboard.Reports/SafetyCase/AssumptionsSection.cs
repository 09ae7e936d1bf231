using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.SafetyCase;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

internal static class AssumptionsSection
{
    public static object?[] Of(SafetyReport report)
    {
        var (study, model) = (report.Study, report.Study.Model);
        var caveats = report.Caveats.Select(caveat => $"{caveat}.").ToList();
        return
        [
            model.Notes.Assumptions.Count == 0 ? null : (object[])[Tag("h3", "Of the system"), List(model.Notes.Assumptions)],
            Tag("h3", "Of the method"),
            List(
            [
                $"The system is a continuous-time Markov model with {Figures.Count(study.Analysis.States)} reachable states, "
                    + "solved numerically. A rate does not change with age, so there is no wear-out.",
                Start(study),
                Dependence(study),
                "A minimal cut set is a smallest set of failed components with which the hazard can hold. Its probability "
                    + "is that of all states in which they have all failed. Cut sets overlap, so their sum can exceed the "
                    + "hazard's probability.",
                "What the model leaves out is not covered.",
            ]),
            caveats.Count == 0 ? null : (object[])[Tag("h3", "Approximations and warnings"), List(caveats)],
            Table("Rates and their sources", ["Event", "Rate", "Source"], RateRow.Of(model).Select(row => (object?[])
                [string.Join(", ", row.Events), Unbroken(row.Rate), row.Source ?? "not stated"])),
            model.Parameters.Count == 0 ? null : Note(
                "Parameters in force: ",
                string.Join(", ", model.Parameters.Select(given => $"{given.Name}\u00A0=\u00A0{Figures.Given(given.Value)}")),
                "."),
        ];
    }

    private static string Start(SafetyStudy study) =>
        study.Model.Variables.Where(variable => variable is { IsCounter: false, Initial: 0 }).ToList() is { Count: > 0 } failed
            ? $"The mission starts with these failed: {FindingsSection.Some(failed.Select(variable => variable.Name))}."
            : "The mission starts with no component failed, so with no failure hidden from an earlier one.";

    private static string Dependence(SafetyStudy study)
    {
        var groups = study.Analysis.Process.Groups
            .Select(group => group.Variables.Select(index => study.Model.Variables[index]).Where(variable => !variable.IsCounter))
            .Where(members => members.Count() > 1)
            .Select(members => $"{{{FindingsSection.Some(members.Select(variable => variable.Name))}}}")
            .ToList();
        return groups.Count == 0
            ? "Components fail independently of each other: the model has no common cause."
            : $"Components depend on each other only within these jointly solved groups: {FindingsSection.Some(groups)}.";
    }
}
