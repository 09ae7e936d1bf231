namespace ReliabOnboard.Reports;

internal static class Csv
{
    /// <summary>One record, with its line end. Numbers keep all their digits.</summary>
    public static string Line(params IEnumerable<object?> cells) =>
        string.Join(',', cells.Select(cell => cell is string text ? Text(text) : $"{cell}")) + "\r\n";

    // A spreadsheet runs a cell that starts like a formula, quoted or not. Where its separator is a semicolon or a tab, a cell
    // may also start after one of those.
    private static string Text(string text)
    {
        var safe = string.Join(';', string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Split(';')
            .Select(part => part.TrimStart().TrimStart('"') is ['=' or '+' or '-' or '@', ..] ? $"'{part}" : part));
        return safe.AsSpan().ContainsAny(",;\"") ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
