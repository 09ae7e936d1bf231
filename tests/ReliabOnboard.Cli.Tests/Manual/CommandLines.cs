using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace ReliabOnboard.Cli.Tests.Manual;

internal static class CommandLines
{
    /// <summary>What the parser has against a line that starts with reliab, up to a comment, pipe or redirection.</summary>
    public static IEnumerable<string> MistakesIn(string line)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(Regex.Split(line, @"\s[#|>&]")[0]).Skip(1)];
        var parsed = Commands.RootFor(words.FirstOrDefault()).Parse(words);

        // A command that takes any number of files takes a misspelt flag for one.
        var strays = parsed.CommandResult.Tokens.Where(token => token.Value.StartsWith("--", StringComparison.Ordinal));
        return parsed.Errors.Select(error => error.Message).Concat(strays.Select(token => $"there is no {token.Value}"));
    }
}
