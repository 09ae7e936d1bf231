namespace ReliabOnboard.Simulation.Chips;

/// <summary>A chip's queue of bytes, which drops the oldest when it is full.</summary>
/// <param name="droppedAtOnce">A whole record, or one byte for a chip that lets its records get out of step.</param>
internal sealed class EmulatedFifo(int capacity, int droppedAtOnce)
{
    private readonly Queue<byte> _bytes = new(capacity);

    public int Count => _bytes.Count;

    /// <summary>Until the next read.</summary>
    public bool HasOverrun { get; private set; }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            for (var excess = Count == capacity ? droppedAtOnce : 0; excess > 0; excess--)
            {
                _bytes.Dequeue();
                HasOverrun = true;
            }

            _bytes.Enqueue(value);
        }
    }

    public byte Take()
    {
        HasOverrun = false;
        return _bytes.TryDequeue(out var value) ? value : (byte)0xFF;
    }

    public void Clear()
    {
        _bytes.Clear();
        HasOverrun = false;
    }
}
