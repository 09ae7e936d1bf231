using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ReliabOnboard.Cli.Output;

namespace ReliabOnboard.Cli;

/// <summary>What a bare <c>reliab</c> prints: the commands by purpose, one line each, and where to begin.</summary>
internal sealed class Overview(HelpAction commandHelp, IReadOnlyDictionary<string, string> groupOf) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        if (parseResult.CommandResult.Command is not RootCommand root)
        {
            return commandHelp.Invoke(parseResult);
        }

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine($"{root.Description}\n\nUsage: reliab COMMAND [options]");
        var commands = root.Subcommands;
        var lines = TextTable.Lines([.. commands.Select(command => new[] { command.Name, command.Description!.Split('\n')[0] })]);
        foreach (var group in commands.Zip(lines).GroupBy(row => groupOf[row.First.Name], row => row.Second))
        {
            output.WriteLine($"\n{group.Key}:\n{string.Join('\n', group)}");
        }

        output.WriteLine("""

            New here? Try these in turn:
              reliab demo                  # needs no aircraft
              reliab replay flight.bin     # one of your own logs
              reliab init flight.bin       # then follow what it prints

            'reliab COMMAND --help' has a command's options and an example. 'reliab --version' prints the release.
            """);
        return ExitStatus.Done;
    }
}
