using Microsoft.Extensions.Time.Testing;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>Simulated time that shows what the publisher is waiting for, so that a test never outruns a real socket.</summary>
internal sealed class WatchedTime : FakeTimeProvider
{
    private long _newestTicks;

    public TimeSpan NewestTimer => new(Interlocked.Read(ref _newestTicks));

    public bool AwaitsAnswer => NewestTimer >= BrokerConnection.AnswerPatience;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        Interlocked.Exchange(ref _newestTicks, dueTime.Ticks);
        return timer;
    }
}
