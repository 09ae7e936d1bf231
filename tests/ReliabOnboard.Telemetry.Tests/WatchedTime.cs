using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>Simulated time that shows what the publisher is waiting for, so that a test never outruns a real socket.</summary>
internal sealed class WatchedTime : FakeTimeProvider
{
    private readonly ConcurrentDictionary<ITimer, bool> _patience = [];
    private long _newestTicks;

    public TimeSpan NewestTimer => new(Interlocked.Read(ref _newestTicks));

    /// <summary>Only the waits for the broker are this long.</summary>
    public bool AwaitsAnswer => !_patience.IsEmpty;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new WatchedTimer(base.CreateTimer(callback, state, dueTime, period), this);
        if (dueTime >= RoundTrip.LeastPatience)
        {
            _patience[timer] = true;
        }

        Interlocked.Exchange(ref _newestTicks, dueTime.Ticks);
        return timer;
    }

    private sealed class WatchedTimer(ITimer inner, WatchedTime time) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => inner.Change(dueTime, period);

        public void Dispose()
        {
            time._patience.TryRemove(this, out _);
            inner.Dispose();
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
