using System.Text;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>Lines of a text file in any encoding and with any line ending, none longer than a limit.</summary>
internal sealed class LineReader
{
    /// <summary>Several times the widest row that all our columns together can make.</summary>
    public const int MaxLineLength = 1 << 16;

    private const int BlockBytes = 1 << 14;

    private readonly ByteWindow _bytes;
    private readonly Decoder _decoder;
    private readonly char[] _text = new char[MaxLineLength + 2 * BlockBytes];
    private int _next;
    private int _filled;
    private Range _line;
    private bool _afterCarriageReturn;

    public LineReader(LogFile file)
    {
        _bytes = new ByteWindow(file, capacity: BlockBytes);
        _decoder = (TextEncoding.Of(_bytes.Peek(BlockBytes), isWhole: false) ?? TextEncoding.Legacy).GetDecoder();
    }

    /// <summary>Without a byte-order mark, or the padding that an unclean shutdown leaves at the end of a file.</summary>
    public ReadOnlySpan<char> Line => IsTerminated ? Unmarked : Unmarked.TrimEnd("\0\u001A");

    public long Number { get; private set; }

    /// <summary>False when the file ends within the line, or the line is too long and comes in pieces.</summary>
    public bool IsTerminated { get; private set; }

    public bool IsTooLong => Line.Length >= MaxLineLength;

    private ReadOnlySpan<char> Unmarked => _text.AsSpan(_line).TrimStart('\uFEFF');

    public bool MoveNext()
    {
        while (true)
        {
            if (_afterCarriageReturn && _next < _filled)
            {
                _next += _text[_next] == '\n' ? 1 : 0;
                _afterCarriageReturn = false;
            }

            var pending = _text.AsSpan(_next.._filled);
            var end = pending.IndexOfAny('\r', '\n');
            IsTerminated = end >= 0;
            if (IsTerminated || pending.Length >= MaxLineLength || _bytes.Remaining == 0)
            {
                _line = _next..(_next + (IsTerminated ? end : pending.Length));
                _next = _line.End.Value + (IsTerminated ? 1 : 0);
                _afterCarriageReturn = IsTerminated && pending[end] == '\r';
                Number++;
                return !pending.IsEmpty;
            }

            pending.CopyTo(_text);
            var block = _bytes.Peek(BlockBytes);
            _next = 0;
            _filled = pending.Length + _decoder.GetChars(block, _text.AsSpan(pending.Length), flush: false);
            _bytes.Skip(block.Length);
        }
    }
}
