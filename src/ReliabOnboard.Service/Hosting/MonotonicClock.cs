using ReliabOnboard.Monitoring;

namespace ReliabOnboard.Service.Hosting;

/// <summary>
/// Seconds since the service started, deaf to the wall clock. Live sources stamp their samples with it, and as a source
/// itself it ticks, which shows the sinks that the monitor is working.
/// </summary>
internal sealed class MonotonicClock(TimeProvider time) : IInputSource
{
    /// <summary>Well below the interval of our heartbeat, which the ticks drive.</summary>
    public static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(50);

    private readonly long _start = time.GetTimestamp();

    public string Name => "clock";

    public double NowS => time.GetElapsedTime(_start).TotalSeconds;

    // Ticks share the queue with samples, so a monitor that has fallen behind never takes waiting samples for silence.
    public void Run(Action<MonitorInput> deliver, CancellationToken stop)
    {
        using var ticks = time.CreateTimer(_ => deliver(MonitorInput.Tick(NowS)), null, TimeSpan.Zero, TickInterval);
        stop.WaitHandle.WaitOne();
    }
}
