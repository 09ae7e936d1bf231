using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>Reads our CSV. People edit these files, so a wrong cell is an error that names it, not damage to step over.</summary>
internal sealed class CsvReader
{
    private readonly string _path;
    private readonly LineReader _lines;
    private readonly CsvHeader _header;
    private readonly CsvNumbers _numbers;
    private readonly string _headerLine;

    // By component slot: the current row's values, and a bit for each channel whose cell was filled.
    private readonly double[] _values = new double[ComponentId.SlotCount * Channels.Max];
    private readonly int[] _filled = new int[ComponentId.SlotCount];
    private double _timeS;

    private CsvReader(LogFile file)
    {
        _path = file.Path;
        _lines = new LineReader(file);
        _header = CsvHeader.Find(_lines, _path)
            ?? throw new InputException(new Place(_path), "the file changed while it was read");
        _headerLine = _lines.Line.ToString();

        var preview = new LineReader(file);
        _numbers = CsvNumbers.Detect(preview, CsvHeader.Find(preview, _path) ?? _header);
    }

    public static IEnumerable<Sample> Read(LogFile file, DamageReport damage)
    {
        var reader = new CsvReader(file);
        if (reader._header.IgnoredNames is not "" and var names)
        {
            damage.Note($"ignored columns that name no sensor: {names}");
        }

        while (reader.NextRow(damage))
        {
            foreach (var source in reader._header.Sources)
            {
                if (reader._filled[source.Slot] != 0 && reader.IsReading(source))
                {
                    yield return reader.SampleOf(source);
                }
            }
        }
    }

    private bool NextRow(DamageReport damage)
    {
        while (_lines.MoveNext())
        {
            if (_lines.IsTooLong)
            {
                throw Error($"the line is longer than the limit of {LineReader.MaxLineLength} characters");
            }

            // A comment needs its space: #VALUE! is a spreadsheet's error.
            if (_lines.Line.IsWhiteSpace() || _lines.Line is ['#', ' ', ..] || _lines.Line.SequenceEqual(_headerLine))
            {
                continue;
            }

            if (!_lines.IsTerminated && _lines.Line.Count(_header.Separator) < _header.Columns.Length - 1)
            {
                damage.SkippedLine(_lines.Number);
                continue;
            }

            ReadCells();
            return true;
        }

        return false;
    }

    private void ReadCells()
    {
        Array.Clear(_filled);
        _timeS = double.NaN;
        var index = -1;
        foreach (var cell in new CsvCells(_lines.Line, _header.Separator))
        {
            index++;
            if (cell.IsEmpty)
            {
                continue;
            }

            if (index >= _header.Columns.Length)
            {
                throw Error("more cells than the header has columns; decimal commas need ';' between cells", index);
            }

            if (index == _header.TimeIndex)
            {
                _timeS = Number(cell, index);
            }
            else if (_header.Columns[index] is { } column)
            {
                _values[column.Source.Slot * Channels.Max + column.Channel] =
                    column.IsFlag ? Flag(cell, index) : Number(cell, index);
                _filled[column.Source.Slot] |= 1 << column.Channel;
            }
        }

        if (!double.IsFinite(_timeS) && _filled.AsSpan().ContainsAnyExcept(0))
        {
            throw Error("the row has readings but no time", _header.TimeIndex);
        }
    }

    // A temperature or a current alone is no sample. A receiver without a fix may well leave its position empty.
    private bool IsReading(ComponentId source)
    {
        var main = 0;
        for (var channel = 0; new CsvColumn(source, channel).IsMain; channel++)
        {
            main |= 1 << channel;
        }

        var filled = _filled[source.Slot] & main;
        if (filled != 0 && filled != main)
        {
            var missing = new CsvColumn(source, int.TrailingZeroCount(~filled));
            throw Error(
                $"{missing} is empty but the rest of the reading is not; write NaN for a failed axis",
                Array.IndexOf(_header.Columns, missing));
        }

        return filled == main || source.Kind == ComponentKind.Gnss;
    }

    private Sample SampleOf(ComponentId source)
    {
        var values = _values.AsSpan(source.Slot * Channels.Max, Channels.Of(source.Kind).Count);
        for (var channel = 0; channel < values.Length; channel++)
        {
            values[channel] = (_filled[source.Slot] >> channel & 1) == 0 ? double.NaN : values[channel];
        }

        return new Sample(_timeS, source, values);
    }

    private double Number(ReadOnlySpan<char> cell, int index) =>
        _numbers.TryParse(cell, out var value) ? value
        : cell.ContainsAny('.', ',') ? throw Wrong(cell, index, $"a number with '{_numbers.DecimalMark}' as its decimal mark")
        : throw Wrong(cell, index, "a number");

    private double Flag(ReadOnlySpan<char> cell, int index) =>
        _numbers.TryParse(cell, out var value) && value is 0 or 1 ? value
        : bool.TryParse(cell, out var flag) ? Convert.ToDouble(flag)
        : throw Wrong(cell, index, "0 or 1");

    private InputException Wrong(ReadOnlySpan<char> cell, int index, string expected)
    {
        var name = _header.Columns[index]?.ToString() ?? CsvColumn.Time;
        return Error($"{name} must be {expected}, not '{CsvHeader.Printable(cell.ToString())}'", index);
    }

    private InputException Error(string cause, int index = -1) => new(new Place(_path, _lines.Number, index + 1), cause);
}
