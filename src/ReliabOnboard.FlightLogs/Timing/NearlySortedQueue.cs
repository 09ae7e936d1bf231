using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Timing;

/// <summary>
/// Gives out samples by time, then by component, then as they came. Nearly all arrive at most a few places out of order and are
/// inserted into a ring, which costs far less than a heap. The rest go into a heap, so that no order of arrival is slow.
/// </summary>
internal sealed class NearlySortedQueue
{
    /// <summary>More than the samples of one instant.</summary>
    private const int MostMoves = 24;

    private readonly PriorityQueue<Sample, Order> _late = new();
    private (Sample Sample, Order Order)[] _ring = new (Sample, Order)[256];
    private int _first;
    private int _inRing;
    private long _arrivals;

    public int Count => _inRing + _late.Count;

    /// <summary>There must be one.</summary>
    public double OldestS => IsOldestLate ? _late.Peek().TimeS : At(0).Order.TimeS;

    private bool IsOldestLate => _late.TryPeek(out _, out var order) && (_inRing == 0 || order.CompareTo(At(0).Order) < 0);

    public void Enqueue(in Sample sample)
    {
        var order = new Order(sample.TimeS, sample.Source.Slot, _arrivals++);
        if (_inRing >= MostMoves && order.CompareTo(At(_inRing - MostMoves).Order) < 0)
        {
            _late.Enqueue(sample, order);
            return;
        }

        if (_inRing == _ring.Length)
        {
            Grow();
        }

        var place = _inRing++;
        for (; place > 0 && order.CompareTo(At(place - 1).Order) < 0; place--)
        {
            At(place) = At(place - 1);
        }

        At(place) = (sample, order);
    }

    public Sample Dequeue()
    {
        if (IsOldestLate)
        {
            return _late.Dequeue();
        }

        var oldest = At(0).Sample;
        (_first, _inRing) = ((_first + 1) & (_ring.Length - 1), _inRing - 1);
        return oldest;
    }

    // The ring's length is a power of two.
    private ref (Sample Sample, Order Order) At(int place) => ref _ring[(_first + place) & (_ring.Length - 1)];

    private void Grow()
    {
        var larger = new (Sample, Order)[2 * _ring.Length];
        _ring.AsSpan(_first).CopyTo(larger);
        _ring.AsSpan(0, _first).CopyTo(larger.AsSpan(_ring.Length - _first));
        (_ring, _first) = (larger, 0);
    }

    private readonly record struct Order(double TimeS, int Slot, long Arrival) : IComparable<Order>
    {
        public int CompareTo(Order other) =>
            TimeS != other.TimeS ? TimeS.CompareTo(other.TimeS)
            : Slot != other.Slot ? Slot - other.Slot
            : Arrival.CompareTo(other.Arrival);
    }
}
