using System.Text.RegularExpressions;

namespace ReliabOnboard.Cli.Tests.Manual;

/// <summary>One Markdown file of the manual.</summary>
internal sealed partial record Page(string Name)
{
    public static IReadOnlyList<Page> All { get; } =
    [
        new("README.md"),
        new("hw/README.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => new Page($"docs/{Path.GetFileName(path)}")),
    ];

    /// <summary>Without the code blocks.</summary>
    public string Prose => Fence().Replace(Text, "");

    /// <summary>The headings as GitHub names them in links.</summary>
    public IEnumerable<string> Anchors => Regex.Matches(Prose, "^#+ (.*)", RegexOptions.Multiline)
        .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));

    private string Text => File.ReadAllText(Repository.PathOf(Name));

    /// <param name="language">Null for all.</param>
    public IEnumerable<string> Blocks(string? language = null) => Fence().Matches(Text)
        .Where(block => language is null || block.Groups["language"].Value == language)
        .Select(block => Regex.Replace(block.Groups["code"].Value, $"^{block.Groups["indent"]}", "", RegexOptions.Multiline));

    [GeneratedRegex(@"^(?<indent> *)```(?<language>\w*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
