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
        var waiting = new NearlySortedQueue();
        var newestS = double.NegativeInfinity;
        var releasedS = double.NegativeInfinity;
        foreach (var sample in samples)
        {
            // Only after an overflow can a sample be older than one that has left.
            var timeS = Math.Max(sample.TimeS, releasedS);
            waiting.Enqueue(sample with { TimeS = timeS });
            newestS = Math.Max(newestS, timeS);
            while (waiting.Count > 0 && (waiting.OldestS < newestS - LengthS || waiting.Count > MaxSamples))
            {
                releasedS = waiting.OldestS;
                yield return waiting.Dequeue();
            }
        }

        while (waiting.Count > 0)
        {
            yield return waiting.Dequeue();
        }
    }
}
