using System.CommandLine;

namespace ReliabOnboard.Cli.Models;

internal static class ModelCommands
{
    public static IEnumerable<Command> Create() => [AnalyzeCommand.Create(), ConvertCommand.Create()];
}
