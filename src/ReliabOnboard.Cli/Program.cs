using System.CommandLine;
using System.Text;
using ReliabOnboard.Cli;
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
using ReliabOnboard.Reliability.Input;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand("ReliabOnboard: names a UAV's failed sensor, computes the live risk and triggers fallbacks.");
Command[] commands =
[
    DemoCommand.Create(), RunCommand.Create(), GroundCommand.Create(), ReplayCommand.Create(), CheckCommand.Create(),
    CalibrateCommand.Create(),
    .. LogCommands.Create(), .. ModelCommands.Create(), .. CampaignCommands.Create(), .. StudyCommand.CreateAll(),
    .. SafetyCommands.Create(),
];
foreach (var command in commands)
{
    root.Subcommands.Add(command);
}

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
