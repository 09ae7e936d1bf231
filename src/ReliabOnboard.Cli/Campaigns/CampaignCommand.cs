using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Simulation.Campaigns;
using Spectre.Console;

namespace ReliabOnboard.Cli.Campaigns;

internal static class CampaignCommand
{
    private const int MostTrials = 10_000;
    private const double LongestWithinS = 3600;
    private const double LongestHealthyS = 10_000 * 3600;

    private static readonly CampaignOptions Usual = new();

    private static readonly Argument<string[]> Logs =
        new("LOG") { Description = "Flight logs to inject into, beside the simulator." };

    private static readonly Option<string[]> Faults = new("--fault")
    {
        Description = "Only these faults: a sensor, then optionally a fault and sizes, as in \"gyro\", \"gnss jump\" or "
            + "\"gyro bias 3deg/s 5deg/s\". May be repeated.",
        HelpName = "FAULT",
    };

    private static readonly Option<int> Trials = new("--trials")
    {
        Description = "Trials of each fault and size, in the simulator and in each log.",
        HelpName = "N",
        DefaultValueFactory = _ => Usual.Trials,
    };

    private static readonly Option<string> Within = new("--within")
    {
        Description = "A fault that is not named in this time is missed.",
        HelpName = "TIME",
        DefaultValueFactory = _ => $"{Usual.WithinS}s",
    };

    private static readonly Option<string> Healthy = new("--healthy")
    {
        Description = "Simulated flight without faults, for the false-alarm rate.",
        HelpName = "TIME",
        DefaultValueFactory = _ => $"{Usual.HealthyS / 3600}h",
    };

    private static readonly Option<int> Seed = new("--seed")
    {
        Description = "The same seed gives the same scorecard.",
        HelpName = "N",
        DefaultValueFactory = _ => Usual.Seed,
    };

    private static readonly Option<bool> NoSimulator = new("--no-simulator") { Description = "Use the logs alone." };

    private static readonly Option<bool> Json =
        new("--json") { Description = "Print one JSON object, with every miss and alarm." };

    public static Command Create()
    {
        var command = new Command("campaign", """
            Inject faults into simulated flights and logs, and score their detection beside PX4's rules.
            Example: reliab campaign flight.bin --fault "gyro bias 5deg/s 10deg/s" --trials 50
            """) { Logs, Faults, Trials, Within, Healthy, Seed, NoSimulator, Flags.Config, Json };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (options, paths, simulate) = (ReadOptions(parsed), parsed.GetValue(Logs) ?? [], !parsed.GetValue(NoSimulator));
        if (!simulate && paths.Length == 0)
        {
            throw new InputException(new Place(NoSimulator.Name), "there is nothing to run; give at least one log");
        }

        // Every log is read before the long work starts, so that a bad one is refused at once.
        List<Survey> logs = [.. paths.Distinct().Select(path => SurveyLog(path, options))];
        var report = ErrorConsole().Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(progress =>
            {
                var campaign = new Campaign(options, (name, steps) => StartStage(progress, name, steps), cancellation);
                return new CampaignReport(
                    options, simulate ? campaign.RunSimulator() : null, logs.Count > 0 ? campaign.RunLogs(logs) : null);
            });
        Console.Out.Write(parsed.GetValue(Json) ? CampaignJson.Write(report) : CampaignText.Write(report));
    }

    // Left to itself, the library gives up the bar when standard output goes to a file.
    private static IAnsiConsole ErrorConsole() => AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(Console.Error),
        Interactive = Console.IsErrorRedirected ? InteractionSupport.No : InteractionSupport.Yes,
    });

    private static Action StartStage(ProgressContext progress, string name, int steps)
    {
        // Without a terminal the library reports only now and then, and a short stage would pass unnamed.
        if (Console.IsErrorRedirected)
        {
            Console.Error.WriteLine($"{Wording.Printable(name)}: {steps} to run");
        }

        var task = progress.AddTask(Markup.Escape(Wording.Printable(name)), maxValue: steps);
        return () => task.Increment(1);
    }

    private static CampaignOptions ReadOptions(ParseResult parsed)
    {
        var faults = parsed.GetValue(Faults) ?? [];
        return new CampaignOptions
        {
            Monitor = AircraftConfig.Load(parsed.GetValue(Flags.Config)).Monitor,
            Cases = faults.Length == 0
                ? Usual.Cases
                : [.. faults.SelectMany(text => FaultCase.Parse(text, new Place(Faults.Name))).Distinct()],
            Trials = parsed.GetValue(Trials) is >= 0 and <= MostTrials and var trials
                ? trials
                : throw new InputException(new Place(Trials.Name), $"give a number from 0 to {MostTrials}"),
            WithinS = ReadTime(parsed, Within) is > 0 and <= LongestWithinS and var withinS
                ? withinS
                : throw new InputException(new Place(Within.Name), $"give a time above 0, up to {LongestWithinS / 3600}h"),
            HealthyS = ReadTime(parsed, Healthy) is <= LongestHealthyS and var healthyS
                ? healthyS
                : throw new InputException(new Place(Healthy.Name), $"give a time up to {LongestHealthyS / 3600}h"),
            Seed = parsed.GetValue(Seed),
        };
    }

    private static double ReadTime(ParseResult parsed, Option<string> option) =>
        Durations.ParseSeconds(parsed.GetRequiredValue(option), new Place(option.Name));

    private static Survey SurveyLog(string path, CampaignOptions options)
    {
        var warnings = new List<string>();
        using var whole = FlightLog.Open(path, warnings.Add);
        List<ControlInput> controls = [.. whole.ReadFlight().Select(input => input.Control).OfType<ControlInput>()];
        IEnumerable<Sample> Read()
        {
            using var log = FlightLog.Open(path, warn: _ => { });
            foreach (var sample in log.ReadSamples())
            {
                yield return sample;
            }
        }

        var survey = new Survey(new FlightSource(path, Seed: 0, Read) { Controls = controls }, options);
        if (survey.AirborneS == 0)
        {
            warnings.Add($"{path}: the log never says that the aircraft is airborne, so nothing is injected into it");
        }

        warnings.ForEach(warning => Console.Error.WriteLine($"warning: {Wording.Printable(warning)}"));
        return survey;
    }
}

/// <summary>Simulated flights and logs are scored apart; either is null if it was not run.</summary>
internal sealed record CampaignReport(CampaignOptions Options, Scorecard? Simulator, Scorecard? Logs);
