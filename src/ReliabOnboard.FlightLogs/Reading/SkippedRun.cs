namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>The bytes that a binary reader passes over while it looks for the next record.</summary>
internal sealed class SkippedRun(ByteWindow window, DamageReport damage)
{
    private long _start;
    private long _length;
    private bool _onlyPadding = true;

    public bool IsOpen => _length > 0;

    /// <summary>Erased flash, unwritten disk blocks, and the end-of-file mark that some transfers add.</summary>
    public static bool IsPadding(ReadOnlySpan<byte> bytes) => bytes.IndexOfAnyExcept<byte>(0x00, 0xFF, 0x1A) < 0;

    public void Skip(int count)
    {
        _start = IsOpen ? _start : window.Position;
        _length += count;
        _onlyPadding &= IsPadding(window.Peek(count));
        window.Skip(count);
    }

    /// <summary>Call at each good record and at the end of the file. Padding after the last record is no damage.</summary>
    public void Close()
    {
        if (IsOpen && window.Remaining > 0)
        {
            damage.SkippedBytes(_start, _length);
        }
        else if (!_onlyPadding)
        {
            damage.Truncated(_start, _length);
        }

        _length = 0;
        _onlyPadding = true;
    }
}
