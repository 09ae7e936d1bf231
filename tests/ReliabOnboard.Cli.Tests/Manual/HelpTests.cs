using System.CommandLine;
using System.Text.RegularExpressions;

namespace ReliabOnboard.Cli.Tests.Manual;

public sealed class HelpTests
{
    public static TheoryData<string> Names => [.. Commands.RootFor(null).Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_commands_help_has_an_example_that_parses_and_explains_every_option(string name)
    {
        using var help = new StringWriter();
        var parsed = Commands.RootFor(name).Parse([name, "--help"]);

        Assert.Equal(0, parsed.Invoke(new InvocationConfiguration { Output = help }));

        // On a narrow terminal the help is folded.
        var command = parsed.CommandResult.Command;
        var examples = Regex.Matches(command.Description!, $"(?<=\nExample: )reliab {name}( .*)?").Select(match => match.Value);
        Assert.Contains($"Example: reliab {name}", $"{help}");
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(CommandLines.MistakesIn(example)));
        Assert.All(
            examples.SelectMany(example => Regex.Matches(example, @"config/\S+")),
            file => Assert.True(File.Exists(Repository.PathOf(file.Value)), file.Value));
        Assert.All(command.Children, symbol => Assert.False(string.IsNullOrWhiteSpace(symbol.Description), symbol.Name));
    }

    [Theory]
    [InlineData("reliab fly")]
    [InlineData("reliab replay")]
    [InlineData("reliab run --mavlnk tcp:127.0.0.1:5760")]
    [InlineData("reliab learn a.bin --output rates.yaml")]
    public void A_wrong_example_would_be_noticed(string line) => Assert.NotEmpty(CommandLines.MistakesIn(line));

    [Fact]
    public async Task The_bare_program_lists_every_command_and_says_where_to_begin()
    {
        var run = await Reliab.RunAsync();

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.All(Commands.RootFor(null).Subcommands, command => Assert.Contains($"\n  {command.Name}  ", run.Output));
        var steps = Regex.Matches(run.Output, "(?<=\n  )reliab .*").Select(match => match.Value).ToList();
        Assert.StartsWith("reliab demo", steps[0]);
        Assert.All(steps, step => Assert.Empty(CommandLines.MistakesIn(step)));
    }

    [Theory]
    [InlineData("unknown command 'analyse'; did you mean 'analyze'? See 'reliab --help'.", "analyse", "model.yaml")]
    [InlineData("unknown option '--confg'; did you mean '--config'? See 'reliab check --help'.", "check", "--confg", "a.yaml")]
    [InlineData("unexpected argument 'a?[2J'. See 'reliab check --help'.", "check", "a\e[2J")]
    public async Task A_slip_gets_one_line_that_points_the_way(string message, params string[] arguments) =>
        Assert.Equal(new RunResult(2, "", $"error: {message}\n"), await Reliab.RunAsync(arguments));
}
