using ReliabOnboard.Cli.Replay;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Reports.Flights;
using ReliabOnboard.Reports.Reviews;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Recording;

namespace ReliabOnboard.Cli.Review;

/// <summary>Replays one log on the caller's thread, as <c>replay</c> would, and keeps a few lines of it.</summary>
internal static class LogReviewer
{
    private const double LeastAirborneS = 20;

    /// <returns>Null for a later file of a recording, which is read with the one before it.</returns>
    /// <exception cref="InputException">It cannot be read.</exception>
    public static ReviewedFlight? Review(string path, AircraftConfig? given, IReadOnlySet<string> all, CancellationToken stop)
    {
        using var log = FlightLog.Open(path, warn: _ => { });
        if (log.Recording is { Part: > 1 and var part } && RecordingFolder.PathOfPart(path, part - 1) is { } before
            && all.Contains(before))
        {
            return null;
        }

        var recorded = log.Recording is { } header ? RecordedConfig.Read(header, path, _ => { }) : null;
        var (options, inputs) = given is null && recorded is not null
            ? (recorded.Monitor with { Fallbacks = log.Recording!.Fallbacks }, log.ReadInputs())
            : ((given ?? AircraftConfig.Load(path: null)).Monitor, log.ReadFlight());
        var (flight, wear) = (new Reports.Flights.Flight(), new Wear());
        var monitor = new HealthMonitor(options, flight.Hear);
        foreach (var input in ReplayLimits.Enforce(inputs, path))
        {
            stop.ThrowIfCancellationRequested();
            flight.Hear(input);
            monitor.Accept(input);
            if (input.IsSample)
            {
                wear.Hear(input.Sample, flight.IsAloft);
            }
        }

        monitor.Finish();
        var headline = Headline.Of(flight);

        // A hop says little about wear, and a flight that went wrong says something else.
        var figures = flight.AirborneS >= LeastAirborneS && headline.Grade < Grade.Upset ? wear.Figures() : [];
        var origin = log.ReadOrigin();
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var aircraft = recorded?.Vehicle?.ToString() ?? origin.Board ?? $"unnamed, in {folder}";
        return new(path, aircraft, origin.Start, flight.AirborneS, headline, Story.Opening(flight), figures);
    }
}
