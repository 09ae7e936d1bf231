using System.CommandLine;
using ReliabOnboard.Cli.Campaigns;
using ReliabOnboard.Cli.Check;
using ReliabOnboard.Cli.Demo;
using ReliabOnboard.Cli.Flight;
using ReliabOnboard.Cli.Ground;
using ReliabOnboard.Cli.Hardware;
using ReliabOnboard.Cli.Logs;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.Cli.Replay;
using ReliabOnboard.Cli.SafetyCase;
using ReliabOnboard.Cli.Studies;

namespace ReliabOnboard.Cli;

internal static class Commands
{
    // Lambdas and not method groups, so that a command's types are loaded only when it is built.
    private static readonly (string Name, Func<Command> Create)[] All =
    [
        ("demo", () => DemoCommand.Create()),
        ("run", () => RunCommand.Create()),
        ("ground", () => GroundCommand.Create()),
        ("replay", () => ReplayCommand.Create()),
        ("check", () => CheckCommand.Create()),
        ("calibrate", () => CalibrateCommand.Create()),
        ("export", () => ExportCommand.Create()),
        ("campaign", () => CampaignCommand.Create()),
        ("analyze", () => AnalyzeCommand.Create()),
        ("convert", () => ConvertCommand.Create()),
        ("report", () => ReportCommand.Create()),
        ("compare", () => CompareCommand.Create()),
        ("redundancy", () => new RedundancyCommand().Command),
        ("availability", () => new AvailabilityCommand().Command),
        ("channel", () => new ChannelCommand().Command),
        ("sweep", () => new SweepCommand().Command),
        ("learn", () => new LearnCommand().Command),
    ];

    /// <summary>Holds only the command that is named, if one is: building them all takes longer than most analyses.</summary>
    public static RootCommand RootFor(string? firstArgument)
    {
        var root = new RootCommand("ReliabOnboard: names a UAV's failed sensor, computes the live risk and triggers fallbacks.");
        var named = Array.FindAll(All, command => command.Name == firstArgument);
        foreach (var (_, create) in named.Length > 0 ? named : All)
        {
            root.Subcommands.Add(create());
        }

        return root;
    }
}
