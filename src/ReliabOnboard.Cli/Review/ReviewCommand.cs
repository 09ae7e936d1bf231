using System.Collections.Concurrent;
using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Cli.SafetyCase;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reports.Reviews;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Review;

internal static class ReviewCommand
{
    private const string Help =
        "Replay many logs: the worst flights first, and what drifts on each aircraft.\n"
        + "Example: reliab review logs/ --report fleet.html";

    private static readonly Argument<string[]> Logs =
        new("LOG") { Arity = ArgumentArity.OneOrMore, Description = "Flight logs, or folders of them." };

    private static readonly Option<string> Report =
        new("--report") { HelpName = "FILE", Description = "Write one HTML page with each flight's story and the trends." };

    private static readonly Option<bool> Json = new(Flags.Json.Name) { Description = "Print one JSON object." };

    public static Command Create()
    {
        var command = new Command("review", Help) { Logs, Flags.Config, Report, Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var config = parsed.GetValue(Flags.Config) is { } file ? AircraftConfig.Load(file) : null;
        var (names, page) = (parsed.GetRequiredValue(Logs), parsed.GetValue(Report));
        ConcurrentBag<UnreadFile> unread = [];
        ConcurrentBag<ReviewedFlight> flights = [];
        var paths = names.Contains("") ? throw new InputException(new Place(Logs.Name), "a name is empty")
            : LogFinder.Find(names, unread.Add);
        if (page is not null)
        {
            paths.ForEach(path => Overwriting.Refuse(page, path, Report.Name));
        }

        var all = paths.ToHashSet();
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = interrupt };
        await ProgressBar.ShowAsync(paths.Count, advance => Parallel.ForEachAsync(paths, cores, (path, stop) =>
        {
            try
            {
                if (LogReviewer.Review(path, config, all, stop) is { } flight)
                {
                    flights.Add(flight);
                }
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                // Whatever one file does to a reader, the others are still worth having.
                unread.Add(new(path, error is InputException ? error.Message : $"{path}: {error.Message}"));
            }

            advance();
            return default;
        }));

        var review = new FleetReview(flights, unread);
        if (flights.IsEmpty)
        {
            throw new InputException(new Place(Logs.Name), review.Unread is [var first, ..]
                ? $"no log could be read: {first.Cause}"
                : $"there is no flight log in {string.Join(", ", names)}");
        }

        if (parsed.GetValue(Json))
        {
            ReviewOutput.WriteJson(review, Console.OpenStandardOutput());
        }
        else
        {
            ReviewOutput.WriteText(review, Console.Out);
        }

        if (page is not null)
        {
            OutputFile.Write(page, ReviewPage.Of(review));
        }

        return ExitStatus.Done;
    }
}
