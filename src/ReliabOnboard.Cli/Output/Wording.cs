using System.Globalization;

namespace ReliabOnboard.Cli.Output;

internal static class Wording
{
    public static string Probability(double probability) =>
        probability.ToString(probability is 0 or >= 0.01 ? "0.###" : "0.0e-0", CultureInfo.InvariantCulture);

    public static string Set(IEnumerable<string> components) => $"{{{string.Join(", ", components)}}}";

    /// <summary>Names and reasons can come from users' files, and must not drive the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? '?' : character));
}
