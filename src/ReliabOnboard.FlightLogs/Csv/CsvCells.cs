namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>The cells of one line, without the quotes and spaces around them.</summary>
internal ref struct CsvCells(ReadOnlySpan<char> line, char separator)
{
    private readonly ReadOnlySpan<char> _line = line;
    private int _next;

    public ReadOnlySpan<char> Current { get; private set; }

    public readonly CsvCells GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_next > _line.Length)
        {
            return false;
        }

        var end = _next;
        for (var quoted = false; end < _line.Length && (quoted || _line[end] != separator); end++)
        {
            quoted ^= _line[end] == '"';
        }

        Current = end == _next ? [] : _line[_next..end].Trim().Trim('"').Trim();
        _next = end + 1;
        return true;
    }
}
