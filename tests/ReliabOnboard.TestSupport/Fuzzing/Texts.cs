using System.Text.RegularExpressions;

namespace ReliabOnboard.TestSupport;

/// <summary>Files to start from, and damage that knows their syntax.</summary>
public static partial class Texts
{
    private static readonly string[] Syntax =
    [
        "{", "}", "[", "]", ", ", ": ", "- ", "? ", "&a ", "*a", "!!str ", "|\n", ">\n", "'", "\"", " #", "\n---\n", "\t", "\r",
        "\u00A0", "“", "”", "1,5", "1.000", "−",
    ];

    private static readonly string[] Numbers =
        ["0", "1", "2", "3", "7", "40", "0.5", "0.999999999999", "1e-9", "1e-199", "1e-320", "1e9", "1e49", "1e300", "-1"];

    public static string Shipped(string path) => Comment().Replace(File.ReadAllText(Repository.PathOf(path)), "");

    /// <summary>Half of the cases change only numbers, and so get past the parser to what uses them.</summary>
    public static string Damage(Random random, string text, params IEnumerable<string> words)
    {
        var (count, changes) = (Number().Count(text), random.Pick(1, 2, 4));
        return random.OneIn(2)
            ? Number().Replace(text, number => random.Next(count) < changes ? random.Pick(Numbers) : number.Value)
            : random.Mutate(text, [.. Syntax, .. words]);
    }

    [GeneratedRegex(@"(?<![\w.])\d[\d.]*(e-?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(^| +)#.*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
