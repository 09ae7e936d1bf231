using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Timing;

/// <summary>Sorts samples that are nearly in order: by time, then by component, then as they came.</summary>
internal static class ReorderWindow
{
    /// <summary>How late a sample may be written. PX4 writes slow topics up to a second after their timestamp.</summary>
    public const double LengthS = 2;

    /// <summary>Bounds memory when time stands still. Three 8 kHz IMUs fill less than this in one window.</summary>
    private const int MaxSamples = 100_000;

    public static IEnumerable<Sample> Sort(IEnumerable<Sample> samples)
    {
        var waiting = new PriorityQueue<Sample, Order>();
        var newestS = double.NegativeInfinity;
        var releasedS = double.NegativeInfinity;
        long arrival = 0;
        foreach (var sample in samples)
        {
            // Only after an overflow can a sample be older than one that has left.
            var timeS = Math.Max(sample.TimeS, releasedS);
            waiting.Enqueue(sample with { TimeS = timeS }, new Order(timeS, sample.Source.Slot, arrival++));
            newestS = Math.Max(newestS, timeS);
            while (waiting.TryPeek(out _, out var oldest) && (oldest.TimeS < newestS - LengthS || waiting.Count > MaxSamples))
            {
                releasedS = oldest.TimeS;
                yield return waiting.Dequeue();
            }
        }

        while (waiting.Count > 0)
        {
            yield return waiting.Dequeue();
        }
    }

    private readonly record struct Order(double TimeS, int Slot, long Arrival) : IComparable<Order>
    {
        public int CompareTo(Order other) =>
            TimeS != other.TimeS ? TimeS.CompareTo(other.TimeS)
            : Slot != other.Slot ? Slot - other.Slot
            : Arrival.CompareTo(other.Arrival);
    }
}
