using System.Security.Cryptography;
using System.Text;
using ReliabOnboard.Reliability;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.SafetyCase;

internal static class SafetyPage
{
    // About six printed pages.
    private const int MostModelLetters = 24_000;

    public static string Of(SafetyReport report)
    {
        var study = report.Study;
        (string Title, object?[] Content)[] sections =
        [
            ("Findings", FindingsSection.Summary(report)),
            ("What to improve first", FindingsSection.Priorities(report)),
            .. study.Hazards.Any(hazard => hazard.Hazard.Target is null)
                ? [("Risk matrix", MatrixSection.Of(report))]
                : ((string, object?[])[])[],
            ("Assumptions and rates", AssumptionsSection.Of(report)),
            ("Hazards and fault trees", HazardSection.Of(report)),
            ("Failure modes and effects", FmeaSection.Of(study)),
            ("Record", Record(report)),
        ];
        return Page(
            $"Safety case: {study.Model.Name}",
            Tag("p", $"Risk over a mission of {Figures.Duration(study.Hours)}, from {Path.GetFileName(study.Model.Source)}."),
            study.Model.Illustrative ? Styled("p", "notice", IllustrativeRates) : null,
            Tag("nav", sections.Select((section, index) => Link($"#s{index + 1}", $"{index + 1} {section.Title}"))),
            sections.Select((section, index) =>
                Tag("section", Tag("h2", $"{index + 1} {section.Title}"), section.Content).With("id", $"s{index + 1}")));
    }

    private static object?[] Record(SafetyReport report) =>
    [
        Table(null, ["Item", "Value"],
        [
            ["Tool", $"{Product}. It is not certified, and this analysis is not a certification."],
            ["Command", Tag("code", report.Command)],
            ["Model's SHA-256", Tag("code", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(report.ModelText))))],
        ]),
        Table(null, ["Role", "Name", "Date", "Signature"], [["Prepared", "", "", ""], ["Reviewed", "", "", ""]])
            .With("class", "signatures together"),
        Tag("h3", "The model"),
        report.ModelText.Length <= MostModelLetters
            ? Styled("pre", "long", report.ModelText.ReplaceLineEndings("\n").Replace('\t', ' '))
            : Tag("p", "It is too long to print here. Keep its file with this report."),
    ];
}
