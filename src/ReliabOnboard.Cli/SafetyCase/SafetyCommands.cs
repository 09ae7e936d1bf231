using System.CommandLine;

namespace ReliabOnboard.Cli.SafetyCase;

internal static class SafetyCommands
{
    public static IEnumerable<Command> Create() => [ReportCommand.Create(), CompareCommand.Create()];
}
