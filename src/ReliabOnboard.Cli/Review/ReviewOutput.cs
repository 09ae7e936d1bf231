using System.Text.Encodings.Web;
using System.Text.Json;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Reports.Pages;
using ReliabOnboard.Reports.Reviews;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.Review;

internal static class ReviewOutput
{
    // What fits on a line beside its title.
    private const int LatestShown = 8;

    public static void WriteText(FleetReview review, TextWriter output)
    {
        void Table(IEnumerable<string[]> rows) =>
            TextTable.Lines([.. rows.Select(row => Array.ConvertAll(row, Wording.Printable))]).ToList().ForEach(output.WriteLine);

        output.WriteLine("Flights, the worst first");
        Table(review.Flights.Select(flight => (string[])[flight.Headline.Grade.WireName(), flight.Path, flight.Headline.Text]));
        foreach (var aircraft in review.Aircraft)
        {
            output.WriteLine(Wording.Printable($"{aircraft.Name}: {aircraft.Flights} flights, the oldest first").Insert(0, "\n"));
            Table(aircraft.Trends.Select(trend => (string[])
            [
                trend.IsDrifting ? "DRIFTING" : "", $"{trend.Title}, {trend.Measure.Unit}",
                (trend.Values.Count > LatestShown ? $"{trend.From:0.0} … " : "")
                    + string.Join(' ', trend.Values.TakeLast(LatestShown).Select(value => $"{value,5:0.0}")),
            ]));
        }

        if (review.Unread.Count > 0)
        {
            output.WriteLine("\nNot read");
            Table(review.Unread.Select(file => (string[])[file.Cause]));
        }
    }

    public static void WriteJson(FleetReview review, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteObjects("flights", review.Flights, flight =>
            {
                json.WriteString("log", flight.Path);
                json.WriteString("aircraft", flight.Aircraft);
                json.WriteString("start", flight.Start?.UtcDateTime.ToString("s") is { } start ? $"{start}Z" : null);
                json.WriteNumber("airborne_s", Math.Round(flight.AirborneS, 1));
                json.WriteString("grade", flight.Headline.Grade.WireName());
                json.WriteString("headline", flight.Headline.Text);
                json.WriteString("story", flight.Story);
            });
            json.WriteObjects("aircraft", review.Aircraft, aircraft =>
            {
                json.WriteString("name", aircraft.Name);
                json.WriteObjects("trends", aircraft.Trends, trend => Write(json, trend));
            });
            json.WriteObjects("unread", review.Unread, file =>
            {
                json.WriteString("log", file.Path);
                json.WriteString("cause", file.Cause);
            });
            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    private static void Write(Utf8JsonWriter json, Trend trend)
    {
        json.WriteString("component", $"{trend.Component}");
        json.WriteString("measure", trend.Measure.Name);
        json.WriteString("unit", trend.Measure.Unit);
        json.WriteBoolean("drifting", trend.IsDrifting);
        json.WriteNumbers("values", trend.Values.Select(value => Math.Round(value, 2)));
    }
}
