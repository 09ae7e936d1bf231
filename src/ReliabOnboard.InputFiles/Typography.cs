using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ReliabOnboard.InputFiles;

/// <summary>Undoes what word processors, mail programs and web pages do to text that is pasted from them.</summary>
internal static partial class Typography
{
    private const string ZeroWidth = "\u200B\u2060\uFEFF";

    private static readonly SearchValues<char> Quotes = SearchValues.Create("“”„‘’‚«»");

    /// <summary>Spaces of other kinds become plain ones, except within words, where they may be meant.</summary>
    public static string WithPlainSpaces(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        var inProse = ProseItem().Matches(text).SelectMany(item => item.Groups["space"].Captures, (_, space) => space.Index)
            .ToHashSet();
        for (var i = 0; i < text.Length; i++)
        {
            if (!ZeroWidth.Contains(text[i]))
            {
                var isSpace = char.GetUnicodeCategory(text[i]) == UnicodeCategory.SpaceSeparator;
                plain.Append(isSpace && !IsWithinWords(text, i) && !inProse.Contains(i) ? ' ' : text[i]);
            }
        }

        return plain.ToString();
    }

    /// <summary>Without the curly quotes around it, if it is one quotation.</summary>
    public static string Unquoted(string text) =>
        text is [var first, .., var last] && Quotes.Contains(first) && Quotes.Contains(last)
        && !text.AsSpan(1..^1).Contains(first)
            ? text[1..^1]
            : text;

    public static bool StartsWithQuote(ReadOnlySpan<char> text) => text is [var first, ..] && Quotes.Contains(first);

    public static bool LeavesQuoteOpen(ReadOnlySpan<char> text) => StartsWithQuote(text) && !text[1..].ContainsAny(Quotes);

    // A list item of one line, such as "- Note: it is small", in which a plain space would make a key of the words before it.
    [GeneratedRegex(@"^( *)- +\p{L}(?>(?:[^\n:]|:(?<space>[\u00A0\u202F])|:(?=\S))*)$(?!\n\1 )", RegexOptions.Multiline)]
    private static partial Regex ProseItem();

    // A plain space before the # of "report #3" would start a comment.
    private static bool IsWithinWords(string text, int index) => index > 0 && char.IsLetterOrDigit(text[index - 1])
        && text.AsSpan(index + 1) is [var next, ..] rest && (char.IsLetterOrDigit(next) || rest is ['#', >= '0' and <= '9', ..]);
}
