namespace ReliabOnboard.Mavlink.Framing;

/// <summary>Gathers a stream's bytes and gives out the valid frames among them, however they were split or surrounded.</summary>
internal sealed class FrameBuffer
{
    // Room for the largest datagram.
    private readonly byte[] _bytes = new byte[ushort.MaxValue + Frame.MaxLength];
    private int _start;
    private int _end;

    /// <summary>Where to put new bytes, once <see cref="TryTake"/> has returned false.</summary>
    public ArraySegment<byte> Room => new(_bytes, _end, _bytes.Length - _end);

    public void Added(int count) => _end += count;

    /// <param name="frame">Valid until the next call.</param>
    public bool TryTake(out Frame frame)
    {
        var waiting = _bytes.AsSpan(_start.._end);
        if (FrameParser.Find(waiting) is >= 0 and var offset)
        {
            frame = new Frame(waiting[offset..]);
            _start += offset + frame.Length;
            return true;
        }

        var kept = waiting[Math.Max(0, waiting.Length - Frame.MaxLength)..];
        kept.CopyTo(_bytes);
        (_start, _end) = (0, kept.Length);
        frame = default;
        return false;
    }
}
