using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>The rows below the header. A quoted cell may run over several lines.</summary>
/// <param name="lines">On the header.</param>
internal sealed class CsvRows(LineReader lines, CsvHeader header, string path)
{
    private readonly string _headerLine = lines.Line.ToString();
    private string? _joined;
    private bool _isLineAhead;

    public CsvCells Cells => new(Text, header.Separator);

    /// <summary>The line on which the row starts.</summary>
    public long Number { get; private set; }

    /// <summary>The file ends within the row.</summary>
    public bool IsCut => !lines.IsTerminated && Text.Count(header.Separator) < header.Columns.Length - 1;

    private ReadOnlySpan<char> Text => _joined ?? lines.Line;

    public bool MoveNext()
    {
        while (_isLineAhead || lines.MoveNext())
        {
            (Number, _joined, _isLineAhead) = (lines.Number, null, false);
            if (lines.IsTooLong)
            {
                throw Error($"the line is longer than the limit of {LineReader.MaxLineLength} characters");
            }

            // A comment needs its space: #VALUE! is a spreadsheet's error.
            if (!lines.Line.IsWhiteSpace() && lines.Line is not ['#', ' ', ..] && !lines.Line.SequenceEqual(_headerLine))
            {
                JoinQuotedLines();
                return true;
            }
        }

        return false;
    }

    /// <param name="index">Of the cell to blame.</param>
    public InputException Error(string cause, int index = -1) => new(new Place(path, Number, index + 1), cause);

    private void JoinQuotedLines()
    {
        const int MostLines = 100;
        while (lines.IsTerminated && CsvCells.LeavesQuoteOpen(Text, header.Separator))
        {
            _joined = Text.ToString();
            var more = lines.MoveNext();
            if (more && !ReadsAsRow() && lines.Number - Number < MostLines
                && _joined.Length + lines.Line.Length < LineReader.MaxLineLength)
            {
                _joined = $"{_joined} {lines.Line}";
                continue;
            }

            // A stray quote does no harm in the last cell.
            _isLineAhead = lines.Number == Number + 1 && CellCount() >= header.Columns.Length
                ? more
                : throw Error("a quote opens in this row and is not closed");
            return;
        }
    }

    private int CellCount()
    {
        var count = 0;
        foreach (var _ in Cells)
        {
            count++;
        }

        return count;
    }

    // A stray quote must not swallow the rows below it.
    private bool ReadsAsRow() => lines.Line is [>= '0' and <= '9', ..]
        && lines.Line[..(lines.Line.IndexOf('"') is >= 0 and var quote ? quote : ^0)].Count(header.Separator)
            >= header.Columns.Length - 1;
}
