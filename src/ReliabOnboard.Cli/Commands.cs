using System.CommandLine;
using System.CommandLine.Help;
using ReliabOnboard.Cli.Calibration;
using ReliabOnboard.Cli.Campaigns;
using ReliabOnboard.Cli.Demo;
using ReliabOnboard.Cli.Flight;
using ReliabOnboard.Cli.Ground;
using ReliabOnboard.Cli.Init;
using ReliabOnboard.Cli.Logs;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.Cli.Replay;
using ReliabOnboard.Cli.Review;
using ReliabOnboard.Cli.SafetyCase;
using ReliabOnboard.Cli.Studies;

namespace ReliabOnboard.Cli;

internal static class Commands
{
    private const string Start = "Getting started";
    private const string Flying = "Flying";
    private const string Logs = "Flight logs";
    private const string Models = "Reliability models";
    private const string Studies = "Design studies";

    // Lambdas and not method groups, so that a command's types are loaded only when it is built.
    private static readonly (string Group, string Name, Func<Command> Create)[] All =
    [
        (Start, "demo", () => DemoCommand.Create()),
        (Start, "init", () => InitCommand.Create()),
        (Flying, "check", () => CheckCommand.Create()),
        (Flying, "run", () => RunCommand.Create()),
        (Flying, "ground", () => GroundCommand.Create()),
        (Flying, "calibrate", () => CalibrateCommand.Create()),
        (Logs, "replay", () => ReplayCommand.Create()),
        (Logs, "review", () => ReviewCommand.Create()),
        (Logs, "export", () => ExportCommand.Create()),
        (Logs, "campaign", () => CampaignCommand.Create()),
        (Logs, "learn", () => new LearnCommand().Command),
        (Models, "analyze", () => AnalyzeCommand.Create()),
        (Models, "report", () => ReportCommand.Create()),
        (Models, "compare", () => CompareCommand.Create()),
        (Models, "convert", () => ConvertCommand.Create()),
        (Studies, "redundancy", () => new RedundancyCommand().Command),
        (Studies, "availability", () => new AvailabilityCommand().Command),
        (Studies, "channel", () => new ChannelCommand().Command),
        (Studies, "sweep", () => new SweepCommand().Command),
    ];

    /// <summary>Holds only the command that is named, if one is: building them all takes longer than most analyses.</summary>
    public static RootCommand RootFor(string? firstArgument)
    {
        var root = new RootCommand("ReliabOnboard: names a UAV's failed sensor, computes the live risk and triggers fallbacks.");
        var named = Array.FindAll(All, command => command.Name == firstArgument);
        foreach (var (_, _, create) in named.Length > 0 ? named : All)
        {
            root.Subcommands.Add(create());
        }

        if (named.Length == 0)
        {
            var help = root.Options.OfType<HelpOption>().Single();
            help.Action = new Overview((HelpAction)help.Action!, All.ToDictionary(entry => entry.Name, entry => entry.Group));
        }

        return root;
    }
}
