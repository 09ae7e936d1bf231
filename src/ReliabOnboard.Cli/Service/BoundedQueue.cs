using System.Runtime.InteropServices;

namespace ReliabOnboard.Cli.Service;

/// <summary>
/// Hands items from any threads to one reader. The reader takes all that waits by swapping two lists, so an item costs one
/// short lock and no allocation.
/// </summary>
/// <param name="waitsWhenFull">Otherwise the new item is dropped and counted.</param>
internal sealed class BoundedQueue<T>(int capacity, bool waitsWhenFull)
{
    private readonly object _gate = new();

    // Memory that is never written costs nothing, while a list that grows leaves as much garbage again.
    private List<T> _filling = new(capacity);
    private List<T> _taken = new(capacity);
    private bool _closed;
    private long _dropped;

    public void Add(in T item)
    {
        lock (_gate)
        {
            while (waitsWhenFull && _filling.Count >= capacity && !_closed)
            {
                Monitor.Wait(_gate);
            }

            if (_closed)
            {
                return;
            }

            if (_filling.Count >= capacity)
            {
                Interlocked.Increment(ref _dropped);
                return;
            }

            _filling.Add(item);
            if (_filling.Count == 1)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    /// <summary>Waits for items, which stay valid until the next call. None means that the queue is closed and drained.</summary>
    public ReadOnlySpan<T> Take()
    {
        _taken.Clear();
        lock (_gate)
        {
            while (_filling.Count == 0 && !_closed)
            {
                Monitor.Wait(_gate);
            }

            (_filling, _taken) = (_taken, _filling);
            Monitor.PulseAll(_gate);
        }

        return CollectionsMarshal.AsSpan(_taken);
    }

    /// <summary>False if <see cref="Take"/> would still wait after this long.</summary>
    public bool AwaitItems(TimeSpan patience)
    {
        lock (_gate)
        {
            if (_filling.Count == 0 && !_closed && patience > TimeSpan.Zero)
            {
                Monitor.Wait(_gate, patience);
            }

            return _filling.Count > 0 || _closed;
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
