namespace ReliabOnboard.InputFiles;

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
