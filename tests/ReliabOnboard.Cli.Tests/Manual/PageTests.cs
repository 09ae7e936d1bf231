using System.Text.RegularExpressions;

namespace ReliabOnboard.Cli.Tests.Manual;

/// <summary>The README's commands are also run, in tests/readme.</summary>
public sealed class PageTests
{
    [Fact]
    public void Every_command_in_a_code_block_parses()
    {
        var lines = Page.All.SelectMany(page => page.Blocks().SelectMany(block => Regex.Matches(
                block.Replace("\\\n", ""), @"(?<=(^|^\$ |\| |sudo -u reliab ))reliab [a-z].*", RegexOptions.Multiline))
            .Select(line => (page.Name, line.Value))).ToList();

        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Empty(CommandLines.MistakesIn(line.Value)));
    }

    [Fact]
    public void Every_command_and_flag_that_the_prose_quotes_exists()
    {
        var commands = Commands.RootFor(null).Subcommands.ToDictionary(command => command.Name);
        var quotes = Page.All.SelectMany(page => Regex.Matches(page.Prose, "(?<=`reliab )[a-z][^`]*(?=`)")
            .Select(quote => (page.Name, Words: quote.Value.Split(' ', '\n')))).ToList();

        Assert.NotEmpty(quotes);
        Assert.All(quotes, quote => Assert.Empty(quote.Words.Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Except(commands[quote.Words[0]].Options.Select(option => option.Name).Append("--help"))));
    }

    [Fact]
    public void Every_link_within_the_repository_leads_to_a_file_and_a_heading()
    {
        var links = Page.All.SelectMany(page => Regex.Matches(page.Prose, @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
            .Select(link => (From: page.Name, File: link.Groups[1].Value, Anchor: link.Groups[2].Value))).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var target = link.File == "" ? link.From : Path.Combine(Path.GetDirectoryName(link.From)!, link.File);
            Assert.True(Path.Exists(Repository.PathOf(target)), "no such file");
            Assert.True(link.Anchor == "" || new Page(target).Anchors.Contains(link.Anchor), "no such heading");
        });
    }
}
