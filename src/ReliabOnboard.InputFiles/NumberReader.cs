using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabOnboard.InputFiles;

/// <summary>
/// The numbers of one file as people type them: with a decimal comma, in groups of thousands, or with a typographic minus.
/// </summary>
internal sealed partial class NumberReader
{
    private const string Marks = ".,'\u2019 \u00A0\u2009\u202F";

    private Func<Place>? _decimalComma;
    private (string Text, Func<Place> Place)? _doubtful;

    public static string WithPlainMinus(string text) =>
        text.Replace('\u2212', '-').Replace('\u2013', '-').Replace('\u2011', '-');

    /// <summary>Whether a decimal or thousands mark stands here, with a digit after it.</summary>
    public static bool IsMarkAt(string text, int index) =>
        index + 1 < text.Length && Marks.Contains(text[index]) && char.IsAsciiDigit(text[index + 1]);

    /// <summary>What would part the thousands of this number, as in 12,345.6 or 12.345; empty if nothing could.</summary>
    public static string ThousandsMark(string number) => Grouped().Match(number).Groups["mark"].Value;

    public static double Within(double number, double min, double max, Place place) =>
        number < min ? throw new InputException(place, $"{number} is below the least allowed value, {min}")
        : number > max ? throw new InputException(place, $"{number} is above the greatest allowed value, {max}")
        : number;

    public double Read(string text, Func<Place> place) =>
        double.TryParse(Plain(text, place), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : throw new InputException(place(), $"'{text}' is not a number");

    /// <summary>Respells the number that starts the text as a program would write it. A unit may follow.</summary>
    public string Plain(string text, Func<Place> place)
    {
        text = WithPlainMinus(text).Trim();
        var start = text is ['-' or '+', ..] ? 1 : 0;
        var end = start;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || IsMarkAt(text, end)))
        {
            end++;
        }

        var hasExponent = text.AsSpan(end) is ['e' or 'E', ..];
        return text[..start] + PlainDigits(text[start..end], hasExponent, place) + text[end..];
    }

    /// <summary>Notes text that means one thing in a file with decimal points, and perhaps another with decimal commas.</summary>
    public void Doubt(string text, Func<Place> place)
    {
        _doubtful ??= (text, place);
        RefuseDoubtAmongCommas();
    }

    // Thousands in groups of three, then perhaps a fraction after a different mark.
    [GeneratedRegex($@"^[-+]?[1-9][0-9]{{0,2}}(?<mark>[{Marks}])[0-9]{{3}}(\k<mark>[0-9]{{3}}){{0,5}}((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    private string PlainDigits(string digits, bool hasExponent, Func<Place> place)
    {
        var marks = digits.Count(letter => !char.IsAsciiDigit(letter));
        if (marks > 1 || (marks == 1 && !digits.AsSpan().ContainsAny('.', ',')))
        {
            digits = ThousandsMark(digits) is [_] mark ? digits.Replace(mark, "", StringComparison.Ordinal) : digits;
        }
        else if (!hasExponent && digits is [>= '1' and <= '9', .., '.' or ',', _, _, _] and { Length: <= 7 })
        {
            var (whole, rest) = (digits[..^4], digits[^3..]);
            Doubt(
                digits[^4] == '.' ? digits : throw new InputException(
                    place(), $"'{digits}' can be read in two ways; write {whole}{rest} or {whole}.{rest}"),
                place);
        }

        if (digits.Contains(','))
        {
            _decimalComma ??= place;
            RefuseDoubtAmongCommas();
        }

        return digits.Replace(',', '.');
    }

    private void RefuseDoubtAmongCommas()
    {
        if (_decimalComma is not null && _doubtful is var (text, place))
        {
            throw new InputException(
                place(),
                $"'{text}' can be read in two ways, since line {_decimalComma().Line} has a decimal comma; "
                + "write decimal points throughout, and nothing between thousands");
        }
    }
}
