using System.CommandLine;

namespace ReliabOnboard.Cli.Service;

internal static class ServiceCommands
{
    public static IEnumerable<Command> Create() => [];
}
