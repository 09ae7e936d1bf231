using System.Globalization;

namespace ReliabOnboard.Reliability.Input;

internal static class Durations
{
    private static readonly (string Suffix, double Seconds)[] Units = [("min", 60), ("s", 1), ("h", 3600)];

    /// <summary>Reads "90s", "15 min" or "20h". A bare number is refused: hours and seconds are both plausible.</summary>
    public static double ParseSeconds(string text, Place place)
    {
        var trimmed = text.AsSpan().Trim();
        foreach (var (suffix, seconds) in Units)
        {
            if (trimmed.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(trimmed[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
                && amount >= 0 && double.IsFinite(amount * seconds))
            {
                return amount * seconds;
            }
        }

        return trimmed is "0"
            ? 0
            : throw new InputException(place, $"'{text}' is not a time; write a number from 0 up with s, min or h, such as 20h");
    }
}
