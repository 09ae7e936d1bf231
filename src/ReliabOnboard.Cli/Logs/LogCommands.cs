using System.CommandLine;

namespace ReliabOnboard.Cli.Logs;

internal static class LogCommands
{
    public static IEnumerable<Command> Create() => [];
}
