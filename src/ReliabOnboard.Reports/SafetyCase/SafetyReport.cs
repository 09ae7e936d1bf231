using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.FaultTrees;

namespace ReliabOnboard.Reports.SafetyCase;

/// <summary>Everything that the report says of one hazard.</summary>
/// <param name="Label">H1, H2 and so on, for the risk matrix.</param>
internal sealed record HazardReport(
    string Label, HazardStudy Study, HazardCurves Curves, TreeNode Tree, TreeDrawing Drawing, OpenPsaExport Export,
    StaticTree Exported);

/// <summary>A safety case, computed once for its page and its files.</summary>
internal sealed class SafetyReport
{
    /// <param name="modelText">The model's file, as it was read.</param>
    /// <param name="command">The command line that makes this report again.</param>
    public SafetyReport(SafetyStudy study, string modelText, string command)
    {
        (Study, ModelText, Command, Priorities) = (study, modelText, command, Priority.Of(study));
        Hazards = [.. study.Hazards.Zip(HazardCurves.Of(study))
            .Select((pair, index) => Describe(index, pair.First, pair.Second))];
    }

    public SafetyStudy Study { get; }

    public string ModelText { get; }

    public string Command { get; }

    public IReadOnlyList<Priority> Priorities { get; }

    public IReadOnlyList<HazardReport> Hazards { get; }

    public IEnumerable<string> Caveats =>
        Study.Caveats().Concat(Hazards
            .Where(hazard => hazard.Exported.Difference > StaticTree.Slight).SelectMany(hazard => hazard.Export.Caveats));

    public IEnumerable<(string Name, string Text)> Files() =>
    [
        .. Hazards.Select(hazard => ($"{hazard.Study.Name}.svg", $"{hazard.Drawing.Whole()}\n")),
        .. Hazards.Select(hazard => ($"{hazard.Study.Name}.xml", hazard.Export.Xml)),
        ("fmea.csv", FmeaSection.AsCsv(Study)),
        ("index.html", SafetyPage.Of(this)),
    ];

    private HazardReport Describe(int index, HazardStudy hazard, HazardCurves curves)
    {
        var solvable = Study.StaticTreeOf(hazard);
        var tree = Study.TreeOf(hazard);
        var detail = $"{Figures.Of(hazard.FirstPassage.Happened)} within {Figures.Duration(Study.Hours)}"
            + (Study.Model.Illustrative ? ", illustrative" : "")
            + (solvable.HasJointEvents ? "; its events do not simply multiply"
                : solvable.Difference > StaticTree.Slight ? "; the tree only approximates it"
                : "");
        return new HazardReport(
            $"H{index + 1}", hazard, curves, tree, new TreeDrawing(tree, hazard.Name, detail),
            OpenPsaWriter.Write(Study.Analysis, hazard.Hazard, solvable, Study.Hours), solvable);
    }
}
