using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>One aircraft's newest events, each once. They come in order, so a number says what is repeated or missing.</summary>
internal sealed class Timeline
{
    /// <summary>A troubled flight makes a few hundred.</summary>
    public const int Capacity = 300;

    // An outbox that is sent again can reach back over a few restarts.
    private const int BootsRemembered = 16;

    private readonly Queue<(TimelineEntry Entry, int Bytes)> _entries = [];
    private readonly OrderedDictionary<string, long> _lastSeqOfBoot = [];

    /// <summary>Of the messages that are kept.</summary>
    public int Bytes { get; private set; }

    public long Duplicates { get; private set; }

    /// <summary>Not counting those sent before the first one that was heard.</summary>
    public long Missing { get; private set; }

    /// <returns>False for a duplicate.</returns>
    public bool Add(EventMessage happening, int bytes, DateTimeOffset heardAt)
    {
        var isKnownBoot = _lastSeqOfBoot.TryGetValue(happening.BootId, out var lastSeq);
        if (happening.Seq <= lastSeq)
        {
            Duplicates++;
            return false;
        }

        var missing = happening.Seq - lastSeq - 1;
        Missing += _entries.Count > 0 ? Math.Min(missing, long.MaxValue - Missing) : 0;
        _entries.Enqueue((new TimelineEntry(happening, missing, Restarted: !isKnownBoot && _entries.Count > 0, heardAt), bytes));
        Bytes += bytes;
        _lastSeqOfBoot[happening.BootId] = happening.Seq;
        if (_entries.Count > Capacity)
        {
            Bytes -= _entries.Dequeue().Bytes;
        }

        if (_lastSeqOfBoot.Count > BootsRemembered)
        {
            _lastSeqOfBoot.RemoveAt(0);
        }

        return true;
    }

    public void ShrinkTo(int bytes)
    {
        while (Bytes > bytes)
        {
            Bytes -= _entries.Dequeue().Bytes;
        }
    }

    public TimelineEntry[] Copy() => [.. _entries.Select(kept => kept.Entry)];
}
