namespace ReliabOnboard.Service.Hosting;

/// <summary>
/// Hands items from any threads to one reader, which borrows them from a ring in batches. An item costs one short lock and no
/// allocation.
/// </summary>
/// <param name="waitsWhenFull">Otherwise the new item is dropped and counted.</param>
internal sealed class BoundedQueue<T>(int capacity, bool waitsWhenFull)
{
    private readonly object _gate = new();
    private readonly T[] _ring = new T[capacity];
    private int _start;
    private int _borrowed;
    private int _waiting;
    private bool _closed;
    private long _dropped;

    private bool IsFull => _borrowed + _waiting == capacity;

    public void Add(in T item)
    {
        lock (_gate)
        {
            while (waitsWhenFull && IsFull && !_closed)
            {
                Monitor.Wait(_gate);
            }

            if (_closed)
            {
                return;
            }

            if (IsFull)
            {
                Interlocked.Increment(ref _dropped);
                return;
            }

            _ring[(_start + _borrowed + _waiting) % capacity] = item;
            if (++_waiting == 1)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    /// <summary>Waits for items, which stay valid until the next call. None means that the queue is closed and drained.</summary>
    public ReadOnlySpan<T> Take()
    {
        lock (_gate)
        {
            // Going back to the front whenever it can, it leaves the rest of its memory untouched.
            _ring.AsSpan(_start, _borrowed).Clear();
            (_start, _borrowed) = (_waiting == 0 ? 0 : (_start + _borrowed) % capacity, 0);
            Monitor.PulseAll(_gate);
            while (_waiting == 0 && !_closed)
            {
                Monitor.Wait(_gate);
            }

            // Half at most, so that the writers have room meanwhile.
            _borrowed = Math.Min(_waiting, Math.Min(capacity - _start, (capacity + 1) / 2));
            _waiting -= _borrowed;
            return _ring.AsSpan(_start, _borrowed);
        }
    }

    /// <summary>False if <see cref="Take"/> would still wait after this long.</summary>
    public bool AwaitItems(TimeSpan patience)
    {
        lock (_gate)
        {
            if (_waiting == 0 && !_closed && patience > TimeSpan.Zero)
            {
                Monitor.Wait(_gate, patience);
            }

            return _waiting > 0 || _closed;
        }
    }

    /// <summary>How many items were dropped since the last call.</summary>
    public long TakeDropped() => Interlocked.Exchange(ref _dropped, 0);

    /// <summary>Later items are ignored; those that wait can still be taken.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _closed = true;
            Monitor.PulseAll(_gate);
        }
    }
}
