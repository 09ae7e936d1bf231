using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Models;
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
                    + "solved numerically. " + (study.Hazards.Any(hazard => hazard.Analysis.ChangesWithTime())
                        ? "Rates change with time only where the table below says so."
                        : "A rate does not change with age, so there is no wear-out."),
                model.Clock < 0 ? null : "The phases end at "
                    + string.Join(", ", model.Variables[model.Clock].PhaseEndsHours!.Select(Figures.Duration))
                    + "; the last goes on.",
                Start(study),
                Dependence(study),
                "A minimal cut set is a smallest set of failed components and common causes with which the hazard can hold. Cut "
                    + "sets overlap, so their sum can exceed the hazard's probability.",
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

    private static string Start(SafetyStudy study)
    {
        string Named(Func<Variable, bool> isMeant) =>
            FindingsSection.Some(study.Model.Variables.Where(isMeant).Select(variable => variable.Name));
        var (failed, latent) = (Named(unit => unit is { IsCounter: false, Initial: 0 }), Named(unit => unit.DormantExposure > 0));
        var start = failed == "" ? "The mission starts with no known failure" : $"The mission starts with these failed: {failed}";
        return latent == ""
            ? $"{start}. None is hidden from an earlier mission."
            : $"{start}. These may have failed unseen since their last test: {latent}. The figures are for the worst flight, "
                + "whose test is due; over the whole interval each such chance is about half as large.";
    }

    private static string Dependence(SafetyStudy study)
    {
        var groups = study.Analysis.Process.Groups
            .Select(group => group.Variables.Select(index => study.Model.Variables[index]).Where(variable => !variable.IsCounter))
            .Where(members => members.Count() > 1)
            .Select(members => $"{{{FindingsSection.Some(members.Select(variable => variable.Name))}}}")
            .ToList();
        return groups.Count == 0
            ? study.Model.Variables.Any(variable => variable.IsCause)
                ? "Apart from the common causes that are named, components fail independently of each other."
                : "Components fail independently of each other: the model has no common cause."
            : "Apart from common causes that are named, components depend on each other only within these groups: "
                + $"{FindingsSection.Some(groups)}.";
    }
}
