using ReliabOnboard.Cli.Studies;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.Pages;
using ReliabOnboard.Reports.SafetyCase;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.SafetyCase;

/// <summary>What <c>report</c> prints once its files are written.</summary>
internal static class ReportSummary
{
    public static Sheet Of(SafetyReport report, string page)
    {
        var (sheet, study) = (new Sheet(), report.Study);
        sheet.Facts(
            null, "", ("model", "Model", study.Model.Name), ("time_hours", "Hours", study.Hours),
            ("illustrative_rates", "Illustrative rates", study.Model.Illustrative),
            ("level", "Worst risk", study.WorstLevel.WireName()), ("page", "Report", page));
        sheet.Table(
            "hazards", "Hazards, in the order to improve them",
            [
                ("name", "Hazard"), ("severity", "Severity"), ("probability", "Holds at the end"), ("first_passage", "Has held"),
                ("level", "Risk"), ("improve", "Improve"),
            ],
            report.Priorities.Select(priority => (object?[])
            [
                priority.Hazard.Name, priority.Hazard.Severity, priority.Hazard.Probability,
                priority.Hazard.FirstPassage.Happened,
                priority.Hazard.Level.WireName(), priority.Components is [var first, ..] ? first : null,
            ]));
        sheet.Table(
            "standing", "Per flight hour",
            [
                ("name", "Hazard"), ("per_hour", "Rate"), ("target_per_hour", "Target"), ("single_failures", "Single failures"),
                ("remedy", "To close the gap"),
            ],
            report.Priorities.Select(priority => (object?[])
            [
                priority.Hazard.Name, Target.RateOf(priority.Hazard.FirstPassage.Happened, study.Hours),
                priority.Hazard.Hazard.Target?.PerHour,
                priority.SingleFailures.Count == 0 ? null : FindingsSection.Some(priority.SingleFailures), priority.Remedy,
            ]));
        sheet.Table(
            "fmea", "Failure modes, first those that need action",
            [
                ("hazard", "Hazard"), ("probability", "Probability"), ("severity", "S"), ("occurrence", "O"), ("detection", "D"),
                ("rpn", "RPN"), ("needs_action", "Action"), ("level", "Risk"), ("cut_set", "Cut set"),
            ],
            study.Fmea.Select(row => (object?[])
            [
                row.Hazard.Name, row.CutSet.Probability, row.Severity.Value, row.Occurrence.Value, row.Detection.Value, row.Rpn,
                row.NeedsAction, row.Level.WireName(), string.Join(' ', row.CutSet.Members),
            ]));
        if (study.Model.Illustrative)
        {
            sheet.Note(Html.IllustrativeRates);
        }

        if (study.Hazards.Any(hazard => hazard.Hazard.Target?.Sail is not null))
        {
            sheet.Note(Target.SailSource);
        }

        return sheet;
    }
}
