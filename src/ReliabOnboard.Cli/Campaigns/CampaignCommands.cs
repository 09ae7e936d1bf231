using System.CommandLine;

namespace ReliabOnboard.Cli.Campaigns;

internal static class CampaignCommands
{
    public static IEnumerable<Command> Create() => [];
}
