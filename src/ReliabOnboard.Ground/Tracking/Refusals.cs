using System.Collections.Concurrent;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>Counts the messages that were not taken, and warns once of each cause. It never waits for the fleet's lock.</summary>
internal sealed class Refusals(Action<string> log)
{
    private readonly ConcurrentDictionary<string, bool> _causes = [];
    private long _count;

    public long Count => Interlocked.Read(ref _count);

    public void Add(string topic, string cause)
    {
        Interlocked.Increment(ref _count);
        if (_causes.TryAdd(cause, true))
        {
            log($"warning: ignored a message on {topic}: {cause}. Others like it are only counted.");
        }
    }
}
