using System.Collections.Concurrent;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>Runs fault trials on every core. The results depend on the options alone.</summary>
/// <param name="startStage">
/// Told each stage's name and number of steps; returns what to call, from any thread, after each step.
/// </param>
internal sealed class Campaign(CampaignOptions options, Func<string, int, Action> startStage, CancellationToken cancellation)
{
    // Beside the time allowed for detection: take-off, a stretch in which the fault can start, and landing.
    private const double TrialFlightS = 90;
    private const double HealthyFlightS = 600;
    private const double LeastAirborneS = HealthyFlightS - 25;

    // One flight in three has fixed wings, so three for each trial gives the pitot's trials a flight each too.
    private const int FleetCycle = 3;

    // 160 MB. A longer log is read again for each trial.
    private const int MostSamplesKept = 1_250_000;

    public Scorecard RunSimulator()
    {
        var dice = new Dice(options.Seed);
        var (faultedFleet, healthyFleet) = (dice.Fork(), dice.Fork());
        var flights = Fleet(faultedFleet, options.Trials * FleetCycle, TrialFlightS + options.WithinS);
        var surveys = RunAll("simulator: flights", flights, flight => new Survey(flight, options));
        var trials = options.Cases.SelectMany(row => surveys.SelectMany(survey => survey.Draw(row, 1)).Take(options.Trials));
        var results = RunAll("simulator: faults", [.. trials], trial => trial.Run(trial.Survey.Source.Samples()));
        var healthy = Fleet(healthyFleet, (int)Math.Ceiling(options.HealthyS / LeastAirborneS), HealthyFlightS);
        var unfaulted = RunAll("simulator: healthy hours", healthy, flight => new Survey(flight, options));
        return new Scorecard(options.Cases, results, unfaulted);
    }

    /// <summary>The logs' results are pooled. One log is in memory at a time.</summary>
    public Scorecard RunLogs(IReadOnlyList<Survey> logs)
    {
        var (results, overLinks) = (new List<TrialResult>(), new List<(LinkVariant Link, Survey Survey)>());
        foreach (var log in logs)
        {
            List<Trial> trials = [.. options.Cases.SelectMany(row => log.Draw(row, options.Trials))];
            var start = log.Source.Samples().Take(MostSamplesKept).ToArray();
            IEnumerable<Sample> Samples() => start.Length < MostSamplesKept ? start : log.Source.Samples();
            results.AddRange(RunAll(log.Source.Name, trials, trial => trial.Run(Samples())));
            List<LinkVariant> links = [.. LinkVariant.All.Where(link => !link.IsJoinedInFlight || log.MidFlightS is not null)];
            overLinks.AddRange(RunAll($"{log.Source.Name}: poorer links", links, link => (link, log.Over(link, Samples()))));
        }

        return new Scorecard(options.Cases, results, logs)
        {
            Links = [.. overLinks.GroupBy(run => run.Link, run => run.Survey).Select(runs => new LinkScore(runs.Key, [.. runs]))],
        };
    }

    private static List<FlightSource> Fleet(Dice dice, int count, double durationS) => [.. Enumerable.Range(0, count)
        .Select(index => Simulated(wing: index % FleetCycle == FleetCycle - 1, dice.Below(int.MaxValue), durationS))];

    // The name is the text of a scenario file that flies this flight again.
    private static FlightSource Simulated(bool wing, int seed, double durationS)
    {
        var (airframe, word) = wing ? (Airframe.FixedWing, "fixed_wing") : (Airframe.Multicopter, "multicopter");

        // A fault in the samples cannot stop a wing's engine.
        var flight = new FlightOptions { Seed = seed, DurationS = durationS, Airframe = airframe, Motors = wing ? 0 : 4 };
        return new FlightSource(
            $"{{airframe: {word}, seed: {seed}, duration: {durationS}s}}", seed, () => new FlightSimulator(flight).Samples());
    }

    private TResult[] RunAll<TJob, TResult>(string stage, List<TJob> jobs, Func<TJob, TResult> run)
    {
        var results = new TResult[jobs.Count];
        var advance = jobs.Count > 0 ? startStage(stage, jobs.Count) : null;
        var cores = Environment.ProcessorCount;
        var parallel = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = cores };
        try
        {
            Parallel.ForEach(Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering), parallel, (job, _, index) =>
            {
                results[index] = run(job);
                advance?.Invoke();
            });
            return results;
        }
        catch (AggregateException errors) when (errors.InnerException is InputException error)
        {
            throw error;
        }
    }
}
