using System.CommandLine;
using System.Text;
using ReliabOnboard.Cli;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
InputFile.Warn = warning => Console.Error.WriteLine($"warning: {warning}");

var root = Commands.RootFor(args.FirstOrDefault());
var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    var command = parsed.CommandResult.Command;
    var cause = parsed.UnmatchedTokens is not [var stray, ..] ? parsed.Errors[0].Message
        : stray.StartsWith('-') ? Spelling.Unknown("option", stray, command.Options.Select(option => option.Name))
        : command == root ? Spelling.Unknown("command", stray, root.Subcommands.Select(known => known.Name))
        : $"unexpected argument '{stray}'";
    var help = command == root ? "reliab --help" : $"reliab {command.Name} --help";
    var stop = cause is [.., '.' or '?'] ? "" : ".";
    await Console.Error.WriteLineAsync($"error: {Wording.Printable(cause)}{stop} See '{help}'.");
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
catch (OutOfMemoryException error)
{
    var cause = error is InsufficientMemoryException ? error.Message : "this input needs more memory than there is";
    await Console.Error.WriteLineAsync($"error: {cause}");
    return ExitStatus.BadInput;
}
catch (OperationCanceledException)
{
    return ExitStatus.Interrupted;
}

// Unless it is declared, ASP.NET's source generator makes it public.
internal sealed partial class Program;
