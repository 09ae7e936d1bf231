using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>
/// A unit's latest good values, numbered from its first, so that units of different rates can be compared at one instant.
/// </summary>
internal sealed class SampleHistory
{
    // Two monitor steps at 2 kHz.
    private const int Capacity = 256;

    private readonly (double TimeS, Vec3 Value)[] _ring = new (double, Vec3)[Capacity];

    /// <summary>The number that the next value will get.</summary>
    public long End { get; private set; }

    public long Start => Math.Max(0, End - Capacity);

    public double LastS { get; private set; } = double.NegativeInfinity;

    public (double TimeS, Vec3 Value) this[long number] => _ring[number & (Capacity - 1)];

    public void Add(double timeS, Vec3 value)
    {
        End += timeS > LastS ? 1 : 0;
        _ring[(End - 1) & (Capacity - 1)] = (timeS, value);
        LastS = timeS;
    }

    /// <summary>
    /// Interpolates at a time up to <see cref="LastS"/>. False before the oldest value, and within a longer gap.
    /// </summary>
    public bool TryValueAt(double timeS, double longestGapS, out Vec3 value)
    {
        var after = End - 1;
        while (after > Start && this[after - 1].TimeS >= timeS)
        {
            after--;
        }

        var next = this[after];
        value = next.Value;
        if (next.TimeS == timeS || after == Start)
        {
            return next.TimeS == timeS;
        }

        var previous = this[after - 1];
        value = previous.Value + (next.Value - previous.Value) * ((timeS - previous.TimeS) / (next.TimeS - previous.TimeS));
        return next.TimeS - previous.TimeS <= longestGapS;
    }
}
