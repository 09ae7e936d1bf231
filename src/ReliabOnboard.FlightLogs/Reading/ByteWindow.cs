namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>A forward-moving view of a file with a fixed amount of look-ahead.</summary>
internal sealed class ByteWindow(LogFile file, long position = 0, int capacity = ByteWindow.DefaultCapacity)
{
    /// <summary>Room for two ULog messages of the largest size, twice over.</summary>
    private const int DefaultCapacity = 1 << 18;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(capacity);
    private long _bufferPosition = position;
    private int _filled;

    public long Position { get; private set; } = position;

    public long Remaining => file.Length - Position;

    /// <summary>The next bytes, fewer only at the end of the file. Valid until the next call.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        count = (int)Math.Min(count, Remaining);
        if (Position + count > _bufferPosition + _filled)
        {
            _bufferPosition = Position;
            _filled = 0;
            while (_filled < count && file.Read(_buffer.AsSpan(_filled), Position + _filled) is > 0 and var read)
            {
                _filled += read;
            }

            // If the file has shrunk under us, what is gone reads as padding.
            _buffer.AsSpan(Math.Min(_filled, count)..count).Clear();
        }

        return count == 0 ? [] : _buffer.AsSpan((int)(Position - _bufferPosition), count);
    }

    public void Skip(long count) => Position += Math.Min(count, Remaining);
}
