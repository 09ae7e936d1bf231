using System.Text;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Campaigns;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Cli.Campaigns;

/// <summary>The scorecard for people, in plain columns that survive a pipe and a paste.</summary>
internal static class CampaignText
{
    private const string Ours = "reliab";
    private const string Px4 = "PX4 rules";
    private const int MostAlarmsListed = 10;

    private static readonly string[] AlarmColumns = ["Failed", "Suspect", "Hold, return or land", "Risk above acceptable"];

    public static string Write(CampaignReport report)
    {
        var text = new StringBuilder();
        WriteCard(text, "Simulated flights", report.Simulator, "False alarms", "");
        WriteCard(text, "Logs", report.Logs, "Alarms", " These are false only if the flights were healthy.");
        return text + $"""
            Seed {report.Options.Seed}. Brackets hold {Bounded.Confidence * 100} % confidence bounds.
            Failed: the faulty unit was named within {report.Options.WithinS} s; the delays are of those trials.
            Suspect: it was suspect or failed. Wrong: another component was failed.

            """;
    }

    private static void WriteCard(StringBuilder text, string title, Scorecard? card, string alarms, string caveat)
    {
        if (card is null)
        {
            return;
        }

        text.AppendLine(title).AppendLine();
        var tried = card.Rows.Where(row => row.Trials.Count > 0).ToList();
        if (tried.Count > 0)
        {
            WriteTable(text, [["Fault", "Trials", "Detector", "Failed %", "Median s", "p95 s", "Suspect %", "Wrong %"],
                .. tried.SelectMany(Cells)]);
            var untried = card.Rows.Except(tried).Select(row => row.Case.Sensor.Name).Distinct().ToList();
            if (untried.Count > 0)
            {
                text.Append($"Not tried, for want of a healthy unit in flight: {string.Join(", ", untried)}.\n\n");
            }
        }
        else
        {
            text.AppendLine("No fault was injected.").AppendLine();
        }

        if (card.Flights > 0)
        {
            var flights = card.Flights == 1 ? "1 flight" : $"{card.Flights} flights";
            var exposure = $"over {card.FlightHours:0.###} h in {flights} with nothing injected";
            text.Append($"{alarms} for each flight hour, {exposure}.{caveat}\n\n");
            WriteTable(text, [
                ["Detector", .. AlarmColumns],
                Cells(Ours, card.OurAlarms, card.FlightHours),
                [.. Cells(Px4, card.Px4Alarms, card.FlightHours)[..^2], "-", "-"]]);
            WriteAlarms(text, [.. All(card.OurAlarms)]);
        }

        if (card.Links.Count > 0)
        {
            WriteLinks(text, card);
        }
    }

    // Only the alarms that the link has added are listed.
    private static void WriteLinks(StringBuilder text, Scorecard card)
    {
        text.AppendLine("The same flights over poorer links: thinned, rounded as MAVLink rounds, or joined late.").AppendLine();
        WriteTable(text, [
            ["Link", .. AlarmColumns], .. card.Links.Select(score => Cells($"{score.Link}", score.Alarms, score.FlightHours))]);
        var known = All(card.OurAlarms).Select(alarm => (alarm.Flight, alarm.What)).ToHashSet();
        WriteAlarms(text, [
            .. from score in card.Links
               from alarm in All(score.Alarms)
               where !known.Contains((alarm.Flight, alarm.What))
               select alarm with { Flight = $"{alarm.Flight} ({score.Link})" }]);
    }

    private static IEnumerable<Alarm> All(Alarms alarms) => alarms.Listed.Concat(alarms.Risks);

    private static void WriteAlarms(StringBuilder text, List<Alarm> alarms)
    {
        var lines = alarms.Take(MostAlarmsListed)
            .Select(alarm => Wording.Printable($"{alarm.Flight} at {alarm.TimeS:0.0} s: {alarm.What}: {alarm.Reason}"));
        var more = alarms.Count > MostAlarmsListed ? $"and {alarms.Count - MostAlarmsListed} more; --json lists them all\n" : "";
        text.AppendJoin("", lines.Select(line => line + "\n")).Append(more).Append(alarms.Count > 0 ? "\n" : "");
    }

    private static IEnumerable<string[]> Cells(ScoreRow row) => row.Px4 is null
        ? [[row.Case.ToString(), $"{row.Trials.Count}", .. Cells(Ours, row.Ours)]]
        : [[row.Case.ToString(), $"{row.Trials.Count}", .. Cells(Ours, row.Ours)], ["", "", .. Cells(Px4, row.Px4)]];

    private static string[] Cells(string detector, Score score) =>
    [
        detector, Percent(score.Failed.Rate), Seconds(score.Failed.MedianDelayS), Seconds(score.Failed.P95DelayS),
        Percent(score.Suspect.Rate), Percent(score.WrongSensor),
    ];

    private static string[] Cells(string detector, Alarms alarms, double hours) =>
    [
        detector, PerHour(alarms.Failed.Count, hours), PerHour(alarms.Suspect, hours), PerHour(alarms.Manoeuvres.Count, hours),
        PerHour(alarms.Risks.Count, hours),
    ];

    // Bounds round outward, and neither 0 nor 100 is ever the result of rounding.
    private static string Percent(Bounded rate)
    {
        var percent = rate.Value is 0 or 1 ? rate.Value * 100 : Math.Clamp(rate.Value * 100, 1, 99);
        return $"{percent,3:0} ({Math.Floor(rate.Low * 100)}-{Math.Ceiling(rate.High * 100)})";
    }

    private static string Seconds(Bounded delay) => double.IsNaN(delay.Value) ? "    -" : $"{delay.Value,5:0.00}";

    private static string PerHour(int count, double hours) =>
        Bounded.Rate(count, hours) is { Value: >= 0 } rate
            ? $"{Rounded(rate.Value)} ({Rounded(rate.Low)}-{Rounded(rate.High)})"
            : "-";

    private static string Rounded(double value) => value < 10 ? $"{value:G2}" : $"{value:0}";

    private static void WriteTable(StringBuilder text, List<string[]> rows)
    {
        rows.Insert(1, [.. TextTable.Widths(rows).Select(width => new string('-', width))]);
        text.AppendJoin('\n', TextTable.Lines(rows, indent: "")).Append("\n\n");
    }
}
