namespace ReliabOnboard.Devices.Chips;

/// <summary>An IMU's own queue, which keeps every conversion while the computer is busy.</summary>
/// <param name="capacity">In conversions.</param>
internal abstract class Fifo(double rateHz, int capacity) : Readout
{
    private readonly Measurement[] _taken = new Measurement[capacity];

    // At first it holds what the gyro gave while it was starting.
    private bool _isInDoubt = true;

    /// <summary>The chip's nominal rate of conversion. Its oscillator may be a few percent off.</summary>
    public double RateHz => rateHz;

    /// <summary>Whether the last call found it full, and so emptied it.</summary>
    public bool HasOverflowed { get; private set; }

    public sealed override ReadOnlySpan<Measurement> Take()
    {
        var waiting = _isInDoubt ? 0 : Count();
        HasOverflowed = waiting >= capacity;
        if (_isInDoubt || HasOverflowed)
        {
            _isInDoubt = true;
            Flush();
            _isInDoubt = false;
            return [];
        }

        if (waiting == 0)
        {
            return [];
        }

        // A transfer that breaks off leaves the rest out of step, so that one axis would be read as another.
        _isInDoubt = true;
        var count = Fetch(_taken.AsSpan(0, waiting));
        _isInDoubt = false;
        return _taken.AsSpan(0, count);
    }

    /// <summary>The whole conversions that wait; the capacity or more if any were lost.</summary>
    protected abstract int Count();

    /// <summary>Reads so many conversions, and throws if they are malformed.</summary>
    /// <returns>How many of them held data.</returns>
    protected abstract int Fetch(Span<Measurement> into);

    protected abstract void Flush();
}
