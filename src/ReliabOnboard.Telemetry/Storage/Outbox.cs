namespace ReliabOnboard.Telemetry.Storage;

/// <param name="Number">Rises through the life of the outbox, across restarts.</param>
internal readonly record struct OutboxEntry(long Number, byte[] Payload);

/// <summary>The events that the broker has not acknowledged, oldest first. When it is full the oldest gives way.</summary>
internal sealed class Outbox(int capacity)
{
    private readonly Lock _lock = new();
    private readonly Queue<OutboxEntry> _entries = [];
    private long _lastNumber;
    private long _dropped;

    /// <summary>Raised on the thread that made the change, so a handler must not block.</summary>
    public event Action? Changed;

    public int Capacity => capacity;

    /// <summary>How many events have given way to newer ones.</summary>
    public long Dropped => Interlocked.Read(ref _dropped);

    public int Count
    {
        get
        {
            lock (_lock)
            {
                return _entries.Count;
            }
        }
    }

    public void Add(byte[] payload)
    {
        lock (_lock)
        {
            if (_entries.Count == capacity)
            {
                _entries.Dequeue();
                Interlocked.Increment(ref _dropped);
            }

            _entries.Enqueue(new OutboxEntry(++_lastNumber, payload));
        }

        Changed?.Invoke();
    }

    public OutboxEntry[] Oldest(int count, long above = 0)
    {
        lock (_lock)
        {
            return [.. _entries.SkipWhile(entry => entry.Number <= above).Take(count)];
        }
    }

    /// <summary>The waiting entries above a number, and the number up to which none waits any more.</summary>
    public (OutboxEntry[] Entries, long DoneUpTo) After(long number)
    {
        lock (_lock)
        {
            return ([.. _entries.SkipWhile(entry => entry.Number <= number)], _lastNumber - _entries.Count);
        }
    }

    public void AcknowledgeUpTo(long number)
    {
        lock (_lock)
        {
            while (_entries.TryPeek(out var oldest) && oldest.Number <= number)
            {
                _entries.Dequeue();
            }
        }

        Changed?.Invoke();
    }
}
