using System.Globalization;
using System.Text.Json.Nodes;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.SafetyCase;

internal static class ComparisonJson
{
    public static string Of(IReadOnlyList<SafetyStudy> studies) => new JsonObject
    {
        ["time_hours"] = studies[0].Hours,
        ["variants"] = new JsonArray([.. studies.Select(study => Of(study, studies[0]))]),
    }.ToJsonString() + "\n";

    private static JsonObject Of(SafetyStudy study, SafetyStudy baseline) => new()
    {
        ["name"] = study.Model.Name,
        ["file"] = study.Model.Source,
        ["illustrative_rates"] = study.Model.Illustrative,
        ["cost"] = Of(study.Cost),
        ["mass_kg"] = Of(study.MassKg),
        ["hazards"] = new JsonArray([.. study.Hazards.Select(
            hazard => Of(hazard, baseline.Hazards.FirstOrDefault(before => before.Name == hazard.Name)))]),
    };

    private static JsonObject? Of(Total total) =>
        total.Counted == 0 ? null : new() { ["total"] = total.Amount, ["complete"] = total.Counted == total.Components };

    private static JsonObject Of(HazardStudy hazard, HazardStudy? before) => new()
    {
        ["name"] = hazard.Name,
        ["probability"] = hazard.Probability,
        ["first_passage"] = hazard.FirstPassage.Happened,
        ["approximation"] = hazard.FirstPassage.Approximation,
        ["ratio"] = hazard.FirstPassage.Happened / before?.FirstPassage.Happened is { } ratio && double.IsFinite(ratio)
            ? ratio
            : null,
        ["level"] = hazard.Level.WireName(),
        ["cut_set_count"] = JsonNode.Parse(hazard.CutSets.Count.ToString(CultureInfo.InvariantCulture)),
        ["cut_sets"] = new JsonArray([.. hazard.Fmea.Select(Of)]),
    };

    private static JsonObject Of(FmeaRow row) => new()
    {
        ["components"] = new JsonArray([.. row.CutSet.Members.Select(member => (JsonNode)member)]),
        ["probability"] = row.CutSet.AtTheEnd,
        ["first_passage"] = row.CutSet.Probability,
        ["share"] = row.CutSet.Share,
        ["rpn"] = row.Rpn,
        ["needs_action"] = row.NeedsAction,
        ["level"] = row.Level.WireName(),
    };
}
