using System.Globalization;
using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Ground.Tracking;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Ground.Web;

/// <summary>
/// The fleet in Prometheus's text format. Old health and risk are left out, or a graph would show them as present.
/// </summary>
internal static class Metrics
{
    public const string MediaType = "text/plain; version=0.0.4; charset=utf-8";

    /// <summary>Made as they are read, since those of a large fleet come to many megabytes.</summary>
    public static IEnumerable<string> Lines(Fleet fleet)
    {
        var all = fleet.Census();
        var fresh = Array.FindAll(all, IsFresh);
        IEnumerable<string>[] metrics =
        [
            Metric("broker_connected", "1 while the station is subscribed.", [("", fleet.BrokerTrouble is null ? 1 : 0)]),
            Metric("refused_messages_total", "Messages that were malformed or beyond a limit.", [("", fleet.Refusals.Count)]),
            Metric("vehicle_up", "1 while the aircraft's data are fresh.", OfEach(view => IsFresh(view) ? 1 : 0)),
            Metric("vehicle_age_seconds", "Of the last live risk.", OfEach(view => view.Summary.AgeS)),
            Metric(
                "vehicle_verdict", "1 for the aircraft's present verdict.",
                all.Select(view => (Labels(view, ("verdict", view.Summary.Verdict.Urgency.WireName())), 1.0))),
            Metric(
                "component_state", "1 for each component's present state.",
                from view in fresh
                from component in view.State?.Components ?? []
                select (Labels(view, ("component", component.Key), ("state", component.Value)), 1.0)),
            Metric(
                "hazard_probability", "That the hazard comes to hold in the rest of the flight.",
                from view in fresh
                from hazard in view.Risk?.Hazards ?? []
                select (Labels(view, ("hazard", hazard.Name)), hazard.Probability)),
            Metric("events_missing_total", "Events lost on the way.", OfEach(view => view.Missing)),
            Metric("events_duplicate_total", "Events that came again.", OfEach(view => view.Duplicates)),
        ];
        return metrics.SelectMany(lines => lines);

        IEnumerable<(string, double)> OfEach(Func<VehicleView, double?> valueOf) =>
            from view in all let value = valueOf(view) where value is not null select (Labels(view), value.Value);
    }

    private static IEnumerable<string> Metric(string name, string help, IEnumerable<(string Labels, double Value)> samples)
    {
        yield return $"# HELP reliab_{name} {help}\n";
        yield return $"# TYPE reliab_{name} {(name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge")}\n";
        foreach (var (labels, value) in samples)
        {
            yield return string.Create(CultureInfo.InvariantCulture, $"reliab_{name}{labels} {value}\n");
        }
    }

    private static bool IsFresh(VehicleView view) => view.Summary.Verdict.Urgency is not (Urgency.NoContact or Urgency.Offline);

    private static string Labels(VehicleView view, params (string Name, string Value)[] others) =>
        $"{{vehicle={Quoted(view.Summary.Id)}{string.Concat(others.Select(label => $",{label.Name}={Quoted(label.Value)}"))}}}";

    private static string Quoted(string text) => $"\"{text.Replace("\\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n")}\"";
}
