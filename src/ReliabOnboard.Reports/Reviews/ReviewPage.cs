using ReliabOnboard.Reports.Drawing;
using ReliabOnboard.Reports.Pages;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.Reviews;

internal static class ReviewPage
{
    public static string Of(FleetReview review) => Page(
        "Fleet review",
        Note($"{review.Flights.Count:N0} logs, the worst first. For plots, run: reliab replay LOG --report debrief.html"),
        review.Aircraft.SelectMany(aircraft => aircraft.Trends.Where(trend => trend.IsDrifting).Select(trend => Styled(
            "p", "notice",
                $"{aircraft.Name}: {trend.Title} has gone from {trend.From:0.#} to {trend.To:0.#} {trend.Measure.Unit}."))),
        Table(null, ["Outcome", "Log", "What happened"], review.Flights.Select(flight => (object?[])
        [
            new Cell(flight.Headline.Text, flight.Headline.Tone),
            new Cell(Tag("code", flight.Path, $"\n{flight.Aircraft}\n{flight.Start:u}"), "log"),
            flight.Story,
        ])),
        Tag("h2", "From flight to flight"),
        review.Aircraft.Count == 0 ? Tag("p", "No aircraft has two flights with a figure to compare.")
            : review.Aircraft.Select(Section),
        review.Unread.Count == 0 ? null : new object[] { Tag("h2", "Not read"), List(review.Unread.Select(file => file.Cause)) },
        Note($"Made by {Product}."));

    private static object Section(AircraftTrends aircraft) => new object?[]
    {
        Tag("h3", $"{aircraft.Name}, {aircraft.Flights} flights"),
        aircraft.Trends.GroupBy(trend => trend.Measure).Select(Chart).Chunk(2).Select(pair => Charts(pair)),
    };

    private static LineChart Chart(IGrouping<Measure, Trend> trends) => new(
        $"{char.ToUpperInvariant(trends.Key.Name[0])}{trends.Key.Name[1..]}", new Axis("Flight"), new Axis(trends.Key.Unit),
        [
            .. trends.OrderBy(trend => trend.Component).Select(
                trend => new Series($"{trend.Component}", [.. trend.Values.Select((value, index) => (index + 1.0, value))])),
        ]);
}
