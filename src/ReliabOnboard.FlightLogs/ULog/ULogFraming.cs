using ReliabOnboard.FlightLogs.Reading;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>Steps from one message of a ULog to the next, and finds them again after damage.</summary>
internal sealed class ULogFraming
{
    public const int FileHeaderLength = 16;

    private const string KnownTypes = "DABCFILMOPQRS";
    private const int HeaderLength = 3;
    private const int DataHeaderLength = HeaderLength + sizeof(ushort);

    private readonly ByteWindow _window;
    private readonly SkippedRun _skipped;
    private readonly ULogDefinitions _definitions;
    private readonly Queue<long> _appendedOffsets = [];
    private int _length;

    public ULogFraming(LogFile file, ULogDefinitions definitions, DamageReport damage)
    {
        _window = new ByteWindow(file, Math.Min(FileHeaderLength, file.Length));
        _skipped = new SkippedRun(_window, damage);
        _definitions = definitions;
    }

    public bool IsFirst => _window.Position == FileHeaderLength;

    public char Type => (char)_window.Peek(HeaderLength)[2];

    /// <summary>Never empty. That of a data message starts with the id of a subscription, and has that topic's size.</summary>
    public ReadOnlySpan<byte> Body => _window.Peek(_length)[HeaderLength..];

    public void ExpectAppendedData(long offset) => _appendedOffsets.Enqueue(offset);

    public bool MoveNext()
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
        if (!_skipped.IsOpen)
        {
            // A later release may add a type, but so may noise: such a message counts only with a known one after it.
            return IsKnownOrEnd(length) || (PlausibleLength(length) is > 0 and var next && IsKnownOrEnd(length + next));
        }

        var bytes = _window.Peek(length + DataHeaderLength);
        var type = (char)bytes[2];
        var isLast = bytes.Length < length + DataHeaderLength;

        // Formats, subscriptions and parameters are text, but for a few bytes at either end.
        var isNamed = type is 'F' or 'A' or 'P' && bytes[..length] is [_, _, _, _, _, _, .. { Length: >= 4 } text, _, _, _, _]
            && !text.ContainsAnyExceptInRange((byte)' ', (byte)'~');
        return (type == 'D' || isNamed) && (isLast || PlausibleLength(length, mayBeNewlySubscribed: type == 'A') > 0);
    }

    private bool IsKnownOrEnd(int offset) => _window.Peek(offset + DataHeaderLength) is var bytes
        && (bytes.Length < offset + DataHeaderLength ? bytes.Length >= offset : KnownTypes.Contains((char)bytes[offset + 2]));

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
        var fits = _definitions.SubscriptionOf(ReadUInt16LittleEndian(header[HeaderLength..])) is { } subscription
            && (subscription.Layout is { } layout ? size >= layout.ShortestSize && size <= layout.Size : size >= 0);
        return fits ? length : 0;
    }
}
