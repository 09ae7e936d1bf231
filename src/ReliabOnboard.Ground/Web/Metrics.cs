using System.Globalization;
using System.Text;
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

    public static string Of(Fleet fleet)
    {
        var (refused, all) = fleet.Census();
        var fresh = Array.FindAll(all, IsFresh);
        var text = new StringBuilder();
        Write("broker_connected", "1 while the station is subscribed.", [("", fleet.BrokerTrouble is null ? 1 : 0)]);
        Write("refused_messages_total", "Messages that were malformed or beyond a limit.", [("", refused)]);
        Write(
            "vehicle_up", "1 while the aircraft's data are fresh.", all.Select(view => (Labels(view), IsFresh(view) ? 1.0 : 0)));
        Write(
            "vehicle_age_seconds", "Of the last live risk.",
            all.Where(view => view.Summary.AgeS is not null).Select(view => (Labels(view), view.Summary.AgeS!.Value)));
        Write(
            "vehicle_verdict", "1 for the aircraft's present verdict.",
            all.Select(view => (Labels(view, ("verdict", view.Summary.Verdict.Urgency.WireName())), 1.0)));
        Write(
            "component_state", "1 for each component's present state.",
            from view in fresh
            from component in view.State?.Components ?? []
            select (Labels(view, ("component", component.Key), ("state", component.Value)), 1.0));
        Write(
            "hazard_probability", "That the hazard comes to hold in the rest of the flight.",
            from view in fresh
            from hazard in view.Risk!.Hazards
            select (Labels(view, ("hazard", hazard.Name)), hazard.Probability));
        Write("events_missing_total", "Events lost on the way.", all.Select(view => (Labels(view), (double)view.Missing)));
        Write("events_duplicate_total", "Events that came again.", all.Select(view => (Labels(view), (double)view.Duplicates)));
        return text.ToString(0, text.Length - 1);

        void Write(string name, string help, IEnumerable<(string Labels, double Value)> samples)
        {
            var type = name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
            text.Append(CultureInfo.InvariantCulture, $"# HELP reliab_{name} {help}\n# TYPE reliab_{name} {type}\n");
            foreach (var (labels, value) in samples)
            {
                text.Append(CultureInfo.InvariantCulture, $"reliab_{name}{labels} {value}\n");
            }
        }
    }

    private static bool IsFresh(VehicleView view) => view.Summary.Verdict.Urgency is not (Urgency.NoContact or Urgency.Offline);

    private static string Labels(VehicleView view, params (string Name, string Value)[] others) =>
        $"{{vehicle={Quoted(view.Summary.Id)}{string.Concat(others.Select(label => $",{label.Name}={Quoted(label.Value)}"))}}}";

    private static string Quoted(string text) => $"\"{text.Replace("\\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n")}\"";
}
