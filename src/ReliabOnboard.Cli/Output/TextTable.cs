namespace ReliabOnboard.Cli.Output;

internal static class TextTable
{
    public static int[] Widths(IReadOnlyList<string[]> rows) =>
        rows is [var first, ..] ? [.. first.Select((_, column) => rows.Max(row => row[column].Length))] : [];

    /// <summary>The rows with their columns aligned on the left.</summary>
    public static IEnumerable<string> Lines(IReadOnlyList<string[]> rows, string indent = "  ", string gap = "  ")
    {
        var widths = Widths(rows);
        return rows.Select(
            row => indent + string.Join(gap, row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }
}
