using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>A cursor over the records of a file's data section. After damage it goes on from the next chunk.</summary>
internal sealed class DataSection(LogFile file, DamageReport damage)
{
    private long _searchedTo;
    private bool _isRejected;

    public RecordPlace Record { get; private set; } = new(default, 0, McapFormat.Magic.Length);

    /// <summary>The present record's content is damaged, and so may its length be.</summary>
    public void Reject() => _isRejected = true;

    public bool MoveNext()
    {
        var offset = Record.End;
        var next = McapFormat.RecordAt(file, offset);
        if ((_isRejected || next is null) && SwallowedChunk() is { } swallowed)
        {
            (_isRejected, offset, next) = (true, swallowed, McapFormat.RecordAt(file, swallowed));
        }

        if (_isRejected)
        {
            damage.SkippedBytes(Record.Offset, offset - Record.Offset);
            _isRejected = false;
        }

        while (next is null && McapChunks.FindNext(file, offset + 1) is { } found)
        {
            damage.SkippedBytes(offset, found - offset);
            (offset, next) = (found, McapFormat.RecordAt(file, found));
        }

        if (next is null)
        {
            ReportOpenEnd(offset);
            return false;
        }

        Record = next.Value;
        return !Record.IsDataEnd;
    }

    // No place is searched twice, which keeps the time linear when every length is wrong.
    private long? SwallowedChunk()
    {
        var isUnsearched = Record.Offset >= _searchedTo;
        _searchedTo = Math.Max(_searchedTo, Record.End);
        return isUnsearched ? McapChunks.FindNext(file, Record.Offset + 1, before: Record.End) : null;
    }

    private void ReportOpenEnd(long offset)
    {
        if (offset < file.Length)
        {
            damage.Truncated(offset, file.Length - offset);
        }

        damage.Note($"{Path.GetFileName(file.Path)} was not closed, so its last second may be missing");
    }
}
