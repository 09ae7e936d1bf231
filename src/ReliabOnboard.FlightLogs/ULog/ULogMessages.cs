using System.Text;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Reliability.Input;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>One instance of a topic.</summary>
internal readonly record struct Topic(string Name, int Instance = 0);

/// <summary>A cursor over the data messages of a ULog. It takes in formats, subscriptions and parameters on the way.</summary>
internal sealed class ULogMessages
{
    private const int FileHeaderLength = 16;
    private const int HeaderLength = 3;
    private const int DataHeaderLength = HeaderLength + sizeof(ushort);
    private const int FlagsLength = 40;
    private const byte DataAppendedFlag = 1;

    /// <summary>PX4 has about 2,000.</summary>
    private const int MaxParameters = 20_000;

    private readonly LogFile _file;
    private readonly ByteWindow _window;
    private readonly SkippedRun _skipped;
    private readonly TopicFormats _formats = new();
    private readonly Dictionary<ushort, (Topic Topic, TopicLayout? Layout)> _subscriptions = [];
    private readonly Queue<long> _appendedOffsets = [];
    private Dictionary<string, Field> _fields = [];
    private int _length;

    public ULogMessages(LogFile file, DamageReport damage)
    {
        _file = file;
        _window = new ByteWindow(file);
        _skipped = new SkippedRun(_window, damage);
        var header = _window.Peek(FileHeaderLength);
        StartTimeS = header.Length == FileHeaderLength ? ReadUInt64LittleEndian(header[8..]) / 1e6 : 0;
        _window.Skip(FileHeaderLength);
    }

    /// <summary>When logging began, since boot.</summary>
    public double StartTimeS { get; }

    /// <summary>Each parameter's first value.</summary>
    public Dictionary<string, double> Parameters { get; } = [];

    public Topic Topic { get; private set; }

    public double TimeS => this["timestamp"] / 1e6;

    /// <summary>NaN where this version of the topic has no such field.</summary>
    public double this[string name, int index = 0]
    {
        get
        {
            if (!_fields.TryGetValue(name, out var field) || index >= field.Count)
            {
                return double.NaN;
            }

            var size = FieldType.SizeOf(field.Type);
            var offset = DataHeaderLength + field.Offset + index * size;
            return offset + size <= _length ? FieldType.Read(field.Type, _window.Peek(_length)[offset..]) : double.NaN;
        }
    }

    public static bool Recognises(LogFile file) => new ByteWindow(file).Peek(FileHeaderLength).StartsWith("ULog\u0001\u00125"u8);

    public bool Has(string name) => _fields.ContainsKey(name);

    public Vec3 Vector(string name) => new(this[name, 0], this[name, 1], this[name, 2]);

    public bool MoveNext()
    {
        while (NextMessage())
        {
            var message = _window.Peek(_length);
            var body = message[HeaderLength..];
            switch ((char)message[2])
            {
                case 'D' when _subscriptions[ReadUInt16LittleEndian(body)] is (var topic, { } layout):
                    (Topic, _fields) = (topic, layout.Fields);
                    return true;
                case 'F':
                    _formats.Declare(Encoding.Latin1.GetString(body));
                    break;
                case 'A' when body.Length is > 3 and <= byte.MaxValue:
                    var name = Encoding.Latin1.GetString(body[3..]);
                    _subscriptions[ReadUInt16LittleEndian(body[1..])] = (new Topic(name, body[0]), _formats.LayoutOf(name));
                    break;
                case 'P':
                    ReadParameter(body);
                    break;
                case 'B' when _window.Position == FileHeaderLength && body.Length >= FlagsLength:
                    ReadFlags(body);
                    break;
            }
        }

        return false;
    }

    private bool NextMessage()
    {
        _window.Skip(_length);
        _length = 0;
        while (_length == 0 && _window.Remaining > 0)
        {
            var length = PlausibleLength(0);
            if (_appendedOffsets.TryPeek(out var appended) && _window.Position + Math.Max(length, 1) > appended)
            {
                // A crash dump is appended wherever the log broke off, even within a message.
                _window.Skip(Math.Max(0, _appendedOffsets.Dequeue() - _window.Position));
            }
            else if (length > 0 && length <= _window.Remaining && IsTrustworthy(length))
            {
                _length = length;
            }
            else
            {
                _skipped.Skip(1);
            }
        }

        _skipped.Close();
        return _length > 0;
    }

    // There is no checksum, so a message is trusted when another starts where it ends. After damage the bar is higher.
    private bool IsTrustworthy(int length)
    {
        var bytes = _window.Peek(length + DataHeaderLength);
        var type = (char)bytes[2];
        var isLast = bytes.Length < length + DataHeaderLength;
        if (!_skipped.IsOpen)
        {
            return isLast || char.IsAsciiLetterUpper((char)bytes[length + 2]);
        }

        // Formats, subscriptions and parameters are text, but for a few bytes at either end.
        var isNamed = type is 'F' or 'A' or 'P' && bytes[..length] is [_, _, _, _, _, _, .. { Length: >= 4 } text, _, _, _, _]
            && !text.ContainsAnyExceptInRange((byte)' ', (byte)'~');
        return (type == 'D' || isNamed) && (isLast || PlausibleLength(length, mayBeNewlySubscribed: type == 'A') > 0);
    }

    /// <summary>The length of the message that starts so far ahead, or 0 if none can start there.</summary>
    private int PlausibleLength(int offset, bool mayBeNewlySubscribed = false)
    {
        var header = _window.Peek(offset + DataHeaderLength)[offset..];
        if (header.Length < DataHeaderLength || !char.IsAsciiLetterUpper((char)header[2]))
        {
            return 0;
        }

        var length = HeaderLength + ReadUInt16LittleEndian(header);
        if (header[2] != 'D' || mayBeNewlySubscribed)
        {
            return length > HeaderLength ? length : 0;
        }

        var size = length - DataHeaderLength;
        var fits = _subscriptions.TryGetValue(ReadUInt16LittleEndian(header[HeaderLength..]), out var subscription)
            && (subscription.Layout is { } layout ? size >= layout.ShortestSize && size <= layout.Size : size >= 0);
        return fits ? length : 0;
    }

    private void ReadParameter(ReadOnlySpan<byte> body)
    {
        if (Parameters.Count < MaxParameters && body.Length == 1 + body[0] + sizeof(int)
            && Encoding.Latin1.GetString(body.Slice(1, body[0])).Split(' ') is [("int32_t" or "float") and var type, var name])
        {
            Parameters.TryAdd(name, FieldType.Read(TopicFormats.PrimitiveType(type), body[^sizeof(int)..]));
        }
    }

    private void ReadFlags(ReadOnlySpan<byte> body)
    {
        var incompatible = ReadUInt64LittleEndian(body[8..]);
        if (incompatible > DataAppendedFlag)
        {
            throw new InputException(
                new Place(_file.Path), $"this ULog needs features that are newer than this program (flags 0x{incompatible:X})");
        }

        for (var offset = 16; incompatible == DataAppendedFlag && offset < FlagsLength; offset += sizeof(long))
        {
            if (ReadInt64LittleEndian(body[offset..]) is > 0 and var appended)
            {
                _appendedOffsets.Enqueue(appended);
            }
        }
    }
}
