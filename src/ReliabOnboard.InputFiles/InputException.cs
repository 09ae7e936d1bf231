namespace ReliabOnboard.InputFiles;

/// <summary>Something that the user gave us is wrong. The program prints the message alone and exits with status 2.</summary>
internal sealed class InputException(Place place, string cause) : Exception(Visible($"{place}: {Shortened(cause)}"))
{
    private const int LettersKeptAtEachEnd = 400;

    public string Cause { get; } = cause;

    // Messages quote the user's text, which may be of any length, and must not be able to steer a terminal.
    private static string Shortened(string cause) => cause.Length > 2 * LettersKeptAtEachEnd
        ? $"{cause[..LettersKeptAtEachEnd]} … {cause[^LettersKeptAtEachEnd..]}"
        : cause;

    private static string Visible(string message) =>
        string.Concat(message.Select(letter => char.IsControl(letter) ? $"\\x{(int)letter:X2}" : $"{letter}"));
}
