using System.Text;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>Binary DataFlash: two marker bytes, a type, and the columns. There is no checksum.</summary>
internal sealed class BinaryRecords : DataFlashRecords
{
    private const byte FormatType = 0x80;

    /// <summary>Logs read out of a flash chip can begin with a page or so of something else.</summary>
    private const int RecognitionBytes = 1 << 14;

    private readonly RecordFormat?[] _formats = new RecordFormat?[256];
    private readonly ByteWindow _window;
    private readonly SkippedRun _skipped;
    private int _length;

    public BinaryRecords(LogFile file, DamageReport damage)
    {
        _window = new ByteWindow(file);
        _skipped = new SkippedRun(_window, damage);
        _formats[FormatType] = FormatOfFormats;
    }

    private static ReadOnlySpan<byte> Marker => [0xA3, 0x95];

    public static bool Recognises(LogFile file)
    {
        ReadOnlySpan<byte> formatHeader = [.. Marker, FormatType];
        var bytes = new ByteWindow(file).Peek(RecognitionBytes);
        var first = bytes.IndexOf(formatHeader);
        return first == 0
            || (first > 0 && bytes[Math.Min(first + FormatOfFormats.Length, bytes.Length)..].StartsWith(formatHeader));
    }

    protected override bool ReadRecord()
    {
        _window.Skip(_length);
        _length = 0;
        while (_length == 0 && _window.Remaining > 0)
        {
            var bytes = _window.Peek(byte.MaxValue + RecordFormat.HeaderLength);
            if (FormatAt(bytes) is { } format && IsWhole(bytes, format.Length))
            {
                Format = format;
                _length = format.Length;
            }
            else
            {
                _skipped.Skip(bytes[1..].IndexOf(Marker[0]) is >= 0 and var gap ? gap + 1 : bytes.Length);
            }
        }

        _skipped.Close();
        if (_length > 0 && Format == FormatOfFormats)
        {
            Declare();
        }

        return _length > 0;
    }

    protected override double Number(Column column) =>
        FieldType.Read(column.Type, _window.Peek(_length)[column.Offset..]) / column.Divisor;

    protected override string Text(Column column)
    {
        var bytes = _window.Peek(_length).Slice(column.Offset, column.Size);
        return Encoding.Latin1.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);
    }

    private RecordFormat? FormatAt(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= RecordFormat.HeaderLength && bytes.StartsWith(Marker) ? _formats[bytes[2]] : null;

    // For want of a checksum, a record is trusted when the next one starts where it ends, or padding that cannot have begun
    // inside it. Losing the record before a damaged place is better than inventing a reading.
    private bool IsWhole(ReadOnlySpan<byte> bytes, int length)
    {
        if (bytes.Length < length)
        {
            return false;
        }

        var next = bytes[length..Math.Min(bytes.Length, length + Marker.Length)];
        return Marker.StartsWith(next) || (!_skipped.IsOpen && SkippedRun.IsPadding(next) && bytes[length - 1] != next[0]);
    }

    private void Declare()
    {
        var type = (byte)this["Type"];
        var length = (int)this["Length"];
        var format = new RecordFormat(Text("Name"), Text("Format"), Text("Columns").Split(','));
        if (type != FormatType && format.Length == length)
        {
            _formats[type] = format;
        }
        else if (length >= RecordFormat.HeaderLength)
        {
            // The columns do not add up, as with a type letter newer than we know. Such records can still be stepped over.
            _formats[type] ??= new RecordFormat("", new string('B', length - RecordFormat.HeaderLength), []);
        }
    }
}
