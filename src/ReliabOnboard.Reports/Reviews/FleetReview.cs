using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reports.Flights;

namespace ReliabOnboard.Reports.Reviews;

/// <summary>All that is kept of one log.</summary>
/// <param name="Start">Null where the log has no date.</param>
internal sealed record ReviewedFlight(
    string Path, string Aircraft, DateTimeOffset? Start, double AirborneS, Headline Headline, string Story, Figure[] Figures);

internal sealed record UnreadFile(string Path, string Cause);

/// <param name="Values">One for each flight that gave the figure, the oldest first.</param>
internal sealed record Trend(ComponentId Component, Measure Measure, IReadOnlyList<double> Values)
{
    // Two flights differ; it takes three to drift.
    private const int LeastFlights = 3;

    // So many of the latest flights say where a part stands now. One odd flight among them changes nothing.
    private const int RecentFlights = 3;

    private const double EarlySign = 1.0 / 3;

    public double From => Median(Values.Take(Math.Max(Values.Count / 3, 1)));

    public double To => Median(Values.TakeLast(Values.Count < 2 * RecentFlights ? 1 : RecentFlights));

    /// <summary>It has worsened enough, and the flight before the last already showed it.</summary>
    public bool IsDrifting => Values.Count >= LeastFlights && Worsening(To) >= 1 && Worsening(Values[^2]) >= EarlySign;

    public string Title => $"{PilotWords.Capitalised(PilotWords.Of($"{Component}"))} ({Component}) {Measure.Name}";

    // 1 at the measure's limit.
    private double Worsening(double value) =>
        (value - From) / Math.CopySign(Math.Max(Math.Abs(Measure.WorseBy), Measure.WorseByShare * From), Measure.WorseBy);

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2 : 0;
}

internal sealed record AircraftTrends(string Name, int Flights, IReadOnlyList<Trend> Trends);

/// <summary>Many flights, worst first, and what changes between the flights of each aircraft.</summary>
internal sealed partial class FleetReview(IReadOnlyCollection<ReviewedFlight> flights, IEnumerable<UnreadFile> unread)
{
    public IReadOnlyList<ReviewedFlight> Flights { get; } =
        [.. flights.OrderByDescending(flight => flight.Headline.Grade).ThenBy(flight => flight.Path, StringComparer.Ordinal)];

    public IReadOnlyList<UnreadFile> Unread { get; } = [.. unread.OrderBy(file => file.Path, StringComparer.Ordinal)];

    /// <summary>Those that flew more than once; the drifting first.</summary>
    public IReadOnlyList<AircraftTrends> Aircraft { get; } =
    [
        .. flights.Where(flight => flight.Figures.Length > 0).GroupBy(flight => flight.Aircraft).Select(TrendsOf)
            .Where(aircraft => aircraft.Trends.Count > 0)
            .OrderBy(aircraft => !aircraft.Trends.Any(trend => trend.IsDrifting))
            .ThenBy(aircraft => aircraft.Name, StringComparer.Ordinal),
    ];

    // By date if every log has one. Otherwise by name, in which autopilots count their logs: 9.BIN comes before 10.BIN.
    private static AircraftTrends TrendsOf(IGrouping<string, ReviewedFlight> own)
    {
        var areDated = own.All(flight => flight.Start is not null);
        var inOrder = own.OrderBy(flight => areDated ? flight.Start : null)
            .ThenBy(flight => Padded(flight.Path), StringComparer.Ordinal);
        var trends = inOrder.SelectMany(flight => flight.Figures).GroupBy(figure => (figure.Component, figure.Measure))
            .Select(same => new Trend(same.Key.Component, same.Key.Measure, [.. same.Select(figure => figure.Value)]));
        return new(own.Key, own.Count(), [.. trends.Where(trend => trend.Values.Count > 1).OrderBy(trend => !trend.IsDrifting)]);
    }

    private static string Padded(string path) => Digits().Replace(path, number => number.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
