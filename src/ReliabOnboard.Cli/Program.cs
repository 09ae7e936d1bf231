using System.CommandLine;
using System.Text;
using ReliabOnboard.Cli;
using ReliabOnboard.Reliability.Input;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = Commands.RootFor(args.FirstOrDefault());
var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    var help = parsed.CommandResult.Command == root ? "reliab --help" : $"reliab {parsed.CommandResult.Command.Name} --help";
    var cause =
        parsed.UnmatchedTokens is [var stray, ..] ? $"Unrecognized command or argument '{stray}'." : parsed.Errors[0].Message;
    await Console.Error.WriteLineAsync($"error: {cause} See '{help}'.");
    return ExitStatus.BadInput;
}

try
{
    return await parsed.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        // After Ctrl-C the service needs up to 4 s to let go of a stuck sink.
        ProcessTerminationTimeout = TimeSpan.FromSeconds(6),
    });
}
catch (InputException error)
{
    await Console.Error.WriteLineAsync($"error: {error.Message}");
    return ExitStatus.BadInput;
}
catch (OperationCanceledException)
{
    return ExitStatus.Interrupted;
}
