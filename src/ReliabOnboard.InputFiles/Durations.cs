using System.Globalization;

namespace ReliabOnboard.InputFiles;

internal static class Durations
{
    private static readonly (string Suffix, double Seconds)[] Units = [("min", 60), ("s", 1), ("h", 3600)];

    /// <summary>Reads "90s", "15 min" or "20h". A bare number is refused: hours and seconds are both plausible.</summary>
    /// <param name="numbers">Those of the file that the text is from.</param>
    public static double ParseSeconds(string text, Place place, NumberReader? numbers = null)
    {
        var plain = (numbers ?? new NumberReader()).Plain(text, () => place).AsSpan();
        foreach (var (suffix, seconds) in Units)
        {
            if (plain.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(
                    plain[..^suffix.Length].Trim(), NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
                && amount >= 0 && double.IsFinite(amount * seconds))
            {
                return amount * seconds;
            }
        }

        return plain is "0"
            ? 0
            : throw new InputException(place, $"'{text}' is not a time; write a number from 0 up with s, min or h, such as 20h");
    }
}
