namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>The cells of one row, without the quotes and spaces around them.</summary>
internal ref struct CsvCells(ReadOnlySpan<char> line, char separator)
{
    private readonly ReadOnlySpan<char> _line = line;
    private int _next;
    private bool _isQuoted;

    public ReadOnlySpan<char> Current { get; private set; }

    /// <summary>Whether the line ends within a quoted cell, which then goes on in the next.</summary>
    public static bool LeavesQuoteOpen(ReadOnlySpan<char> line, char separator)
    {
        var cells = new CsvCells(line, separator);
        for (var more = line.Contains('"'); more;)
        {
            more = cells.MoveNext();
        }

        return cells._isQuoted;
    }

    public readonly CsvCells GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_next > _line.Length)
        {
            return false;
        }

        // A quote later in a plain cell is just a letter, as in 10" prop.
        var (end, isBlank, hasQuotes) = (_next, true, false);
        for (; end < _line.Length && (_isQuoted || _line[end] != separator); end++)
        {
            if (_line[end] == '"' && (isBlank || hasQuotes))
            {
                (_isQuoted, hasQuotes) = (!_isQuoted, true);
            }

            isBlank = isBlank && char.IsWhiteSpace(_line[end]);
        }

        Current = end == _next ? [] : _line[_next..end].Trim().Trim('"').Trim();
        _next = end + 1;
        return true;
    }
}
