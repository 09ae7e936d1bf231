namespace ReliabOnboard.Reliability.Input;

/// <summary>Something that the user gave us is wrong. The program prints the message alone and exits with status 2.</summary>
internal sealed class InputException(Place place, string cause) : Exception(Visible($"{place}: {cause}"))
{
    public Place Place { get; } = place;

    public string Cause { get; } = cause;

    // Messages quote the user's text, which must not be able to steer a terminal.
    private static string Visible(string message) =>
        string.Concat(message.Select(letter => char.IsControl(letter) ? $"\\x{(int)letter:X2}" : $"{letter}"));
}

/// <summary>A file or a command-line flag, with a line and column (from 1) where they are known.</summary>
internal readonly record struct Place(string Source, long Line = 0, long Column = 0)
{
    public override string ToString() => (Line, Column) switch
    {
        (0, _) => Source,
        (_, 0) => $"{Source}:{Line}",
        _ => $"{Source}:{Line}:{Column}",
    };
}
