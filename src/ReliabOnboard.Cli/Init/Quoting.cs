using System.Globalization;
using System.Text;

namespace ReliabOnboard.Cli.Init;

/// <summary>Keeps paths and addresses plain text, wherever they are written.</summary>
internal static class Quoting
{
    /// <summary>For a terminal or a YAML comment, which also ends at Unicode's own line breaks.</summary>
    public static string Prose(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsVisible(rune) ? $"{rune}" : "?"));

    public static string YamlScalar(string text) =>
        IsPlain(text) ? text : $"\"{string.Concat(text.EnumerateRunes().Select(Escape))}\"";

    public static string ShellPath(string path)
    {
        var word = Prose(path.StartsWith('-') ? $"./{path}" : path);
        return IsPlain(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private static string Escape(Rune rune) =>
        !IsVisible(rune) ? $"\\U{rune.Value:X8}" : rune.Value is '"' or '\\' ? $"\\{rune}" : $"{rune}";

    private static bool IsPlain(string text) => text.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._:-".Contains(letter));

    private static bool IsVisible(Rune rune) => Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.Control
        or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned or UnicodeCategory.LineSeparator
        or UnicodeCategory.ParagraphSeparator);
}
