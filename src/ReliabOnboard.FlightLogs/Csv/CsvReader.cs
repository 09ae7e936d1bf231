using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>Reads our CSV. People edit these files, so a wrong cell is an error that names it, not damage to step over.</summary>
internal sealed class CsvReader
{
    private readonly CsvRows _rows;
    private readonly CsvHeader _header;
    private readonly CsvNumbers _numbers;

    // By component slot: the current row's values, and a bit for each channel whose cell was filled.
    private readonly double[] _values = new double[ComponentId.SlotCount * Sample.MaxChannels];
    private readonly int[] _filled = new int[ComponentId.SlotCount];
    private double _timeS;
    private bool _warnedOfExtraCells;

    private CsvReader(LogFile file)
    {
        (_header, _rows) = Open(file);
        _numbers = CsvNumbers.Detect(Open(file).Rows, _header);
    }

    public static IEnumerable<Sample> Read(LogFile file, DamageReport damage)
    {
        var reader = new CsvReader(file);
        if (reader._header.IgnoredNames is not "" and var names)
        {
            damage.Note($"ignored columns that name no sensor: {names}");
        }

        if (reader._numbers.Doubt is { } doubt)
        {
            damage.Note(doubt);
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

    private static (CsvHeader Header, CsvRows Rows) Open(LogFile file)
    {
        var lines = new LineReader(file);
        var header = CsvHeader.Find(lines, file.Path)
            ?? throw new InputException(new Place(file.Path), "the file changed while it was read");
        return (header, new CsvRows(lines, header, file.Path));
    }

    private bool NextRow(DamageReport damage)
    {
        while (_rows.MoveNext())
        {
            if (!_rows.IsCut)
            {
                ReadCells(damage);
                return true;
            }

            damage.SkippedLine(_rows.Number);
        }

        return false;
    }

    private void ReadCells(DamageReport damage)
    {
        Array.Clear(_filled);
        _timeS = double.NaN;
        var index = -1;
        foreach (var cell in _rows.Cells)
        {
            index++;
            if (cell.IsEmpty)
            {
                continue;
            }

            if (index >= _header.Columns.Length)
            {
                throw _rows.Error("more cells than the header has columns; decimal commas need ';' between cells", index);
            }

            if (index == _header.TimeIndex)
            {
                _timeS = Number(cell, index);
            }
            else if (_header.Columns[index] is { } column)
            {
                _values[column.Source.Slot * Sample.MaxChannels + column.Channel] =
                    column.IsFlag ? Flag(cell, index) : Number(cell, index);
                _filled[column.Source.Slot] |= 1 << column.Channel;
            }
        }

        if (index >= _header.Columns.Length && _header.Separator == ',' && !_warnedOfExtraCells && double.IsFinite(_timeS))
        {
            _warnedOfExtraCells = true;
            damage.Note($"line {_rows.Number} has more cells than the header; a comma within a number would shift the columns");
        }

        if (!double.IsFinite(_timeS) && _filled.AsSpan().ContainsAnyExcept(0))
        {
            throw _rows.Error("the row has readings but no time", _header.TimeIndex);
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
            throw _rows.Error(
                $"{missing} is empty but the rest of the reading is not; write NaN for a failed axis",
                Array.IndexOf(_header.Columns, missing));
        }

        return filled == main || source.Description.Shape == Shape.Position;
    }

    private Sample SampleOf(ComponentId source)
    {
        var values = _values.AsSpan(source.Slot * Sample.MaxChannels, source.Description.Channels.Count);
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
        return _rows.Error($"{name} must be {expected}, not '{CsvHeader.Printable(cell.ToString())}'", index);
    }
}
