using System.Buffers.Binary;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Framing;

namespace ReliabOnboard.FlightLogs.Tlog;

/// <summary>The records of a tlog: the recorder's clock in big-endian microseconds, then one MAVLink frame.</summary>
internal sealed class TlogRecords
{
    private const int StampLength = 8;
    private const int MaxRecordLength = StampLength + Frame.MaxLength;
    private const int SearchLength = 4 * MaxRecordLength;
    private const int WindowCapacity = 1 << 14;

    /// <summary>A log can open with a thousand parameters, which are messages that we do not know.</summary>
    private const int RecognitionBytes = 1 << 18;

    private readonly ByteWindow _window;
    private readonly SkippedRun _skipped;
    private int _length;

    public TlogRecords(LogFile file, DamageReport damage, long position = 0)
    {
        _window = new ByteWindow(file, position, WindowCapacity);
        _skipped = new SkippedRun(_window, damage);
    }

    public long NextPosition => _window.Position + _length;

    public long StampUs => BinaryPrimitives.ReadInt64BigEndian(_window.Peek(StampLength));

    /// <summary>False for a message that we do not know, and so cannot check.</summary>
    public bool IsVerified { get; private set; }

    public Frame Frame => new(_window.Peek(_length)[StampLength..]);

    /// <summary>A verified frame with a timestamp between it and the next frame; a raw capture has no timestamps.</summary>
    public static bool Recognises(LogFile file)
    {
        var bytes = new ByteWindow(file).Peek(RecognitionBytes);
        for (var offset = 0; FrameParser.Find(bytes[offset..]) is >= 0 and var gap;)
        {
            var start = offset + gap;
            offset = start + new Frame(bytes[start..]).Length;
            var rest = bytes[offset..];
            var stampFollows = rest.Length > StampLength && rest[0] == 0 && StartsRecord(rest);
            if (stampFollows || (start == StampLength && rest.Length <= StampLength))
            {
                return true;
            }
        }

        return false;
    }

    public bool MoveNext()
    {
        _window.Skip(_length);
        _length = 0;
        while (_length == 0 && _window.Remaining > 0)
        {
            var bytes = _window.Peek(SearchLength);
            var frames = bytes[Math.Min(StampLength, bytes.Length)..];
            var status = FrameParser.Read(frames, out var frame);
            IsVerified = status == FrameStatus.Valid;
            if (IsVerified || (status == FrameStatus.UnknownMessage && !_skipped.IsOpen && StartsRecord(frames[frame.Length..])))
            {
                _length = StampLength + frame.Length;
            }
            else
            {
                var unsearched = bytes.Length == SearchLength ? MaxRecordLength : 0;
                _skipped.Skip(FrameParser.Find(frames) is > 0 and var offset ? offset : bytes.Length - unsearched);
            }
        }

        _skipped.Close();
        return _length > 0;
    }

    private static bool StartsRecord(ReadOnlySpan<byte> bytes) =>
        bytes.Length <= StampLength || bytes[StampLength] is Frame.Version1Marker or Frame.Version2Marker;
}
