using System.Globalization;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>DataFlash as ground stations convert it: one record a line, with the format's scaling already applied.</summary>
internal sealed class TextRecords(LogFile file, DamageReport damage) : DataFlashRecords
{
    /// <summary>Old logs open with a banner from the autopilot's console.</summary>
    private const int BannerLines = 100;

    /// <summary>A record's type is one byte, and a file may join the logs of several releases.</summary>
    private const int MaxFormats = 1024;

    /// <summary>A FMT line is the widest: five cells and sixteen column names.</summary>
    private const int MaxCells = 32;

    /// <summary>In the binary form, a whole FMT record is 89 bytes.</summary>
    private const int MaxFormatLineLength = 1024;

    private readonly LineReader _lines = new(file);
    private readonly Dictionary<string, RecordFormat> _formats = [];
    private readonly Range[] _cells = new Range[MaxCells];
    private readonly double[] _numbers = new double[MaxCells];
    private int _cellCount;
    private bool _hasNumbers;

    public static bool Recognises(LogFile file)
    {
        var records = new TextRecords(file, new DamageReport());
        while (records._formats.Count == 0 && records._lines.Number < BannerLines && records._lines.MoveNext())
        {
            records.ReadLine();
        }

        return records._formats.Count > 0;
    }

    protected override bool ReadRecord()
    {
        while (_lines.MoveNext())
        {
            if (ReadLine())
            {
                return true;
            }
        }

        return false;
    }

    protected override double Number(Column column) => _hasNumbers ? _numbers[column.Index]
        : TryParse(Cell(column.Index + 1), out var value) ? value
        : double.NaN;

    protected override string Text(Column column) => Cell(column.Index + 1).ToString();

    private static bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private ReadOnlySpan<char> Cell(int index) => _lines.Line[_cells[index]];

    /// <summary>True for a line that is a whole data record.</summary>
    private bool ReadLine()
    {
        _cellCount = _lines.Line.Split(_cells, ',', StringSplitOptions.TrimEntries);
        if (Cell(0) is "FMT" && _cellCount > 5 && TryParse(Cell(1), out _))
        {
            Declare();
            return false;
        }

        if (_formats.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(Cell(0), out var format) && Fits(format))
        {
            Format = format;
            return true;
        }

        // Converters also write lines of kinds that they never declare.
        var undeclared = format is null && _cellCount > 1 && Cell(0).Length <= 4 && _lines.IsTerminated;
        if (_formats.Count > 0 && !_lines.Line.IsWhiteSpace() && !undeclared)
        {
            damage.SkippedLine(_lines.Number);
        }

        return false;
    }

    // Text columns may hold commas, and converters write modes and the like by name, so only all-number records are checked.
    private bool Fits(RecordFormat format)
    {
        if (_cellCount <= format.ColumnCount || _lines.Line.Contains('\0'))
        {
            return false;
        }

        _hasNumbers = DataFlashSensors.Reads(format);
        if (!_hasNumbers)
        {
            return true;
        }

        for (var index = 0; index < format.ColumnCount; index++)
        {
            var isNumber = TryParse(Cell(index + 1), out var value);
            _numbers[index] = isNumber ? value : double.NaN;
            if (!isNumber && !Cell(index + 1).Contains("inf", StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return _cellCount == format.ColumnCount + 1 || Cell(format.ColumnCount + 1).IsEmpty;
    }

    private void Declare()
    {
        if (_lines.Line.Length > MaxFormatLineLength || Cell(4).Length >= MaxCells - 1)
        {
            damage.SkippedLine(_lines.Number);
            return;
        }

        var name = Cell(3).ToString();
        _formats[name] = new RecordFormat(name, Cell(4).ToString(), _lines.Line[_cells[5].Start..].ToString().Split(','));
        if (_formats.Count > MaxFormats)
        {
            throw new InputException(new Place(file.Path, _lines.Number), $"more than {MaxFormats} kinds of record are declared");
        }
    }
}
