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
    private readonly Lock _gate = new();
    private readonly Arrears _arrears = new();

    public string Name => "clock";

    /// <summary>Gives the uptime of an autopilot, which this clock waits for if it runs slow.</summary>
    public Func<double?>? Pacemaker { get; set; }

    public double NowS
    {
        get
        {
            lock (_gate)
            {
                var elapsedS = ElapsedS;
                return elapsedS - _arrears.At(elapsedS);
            }
        }
    }

    private double ElapsedS => time.GetElapsedTime(_start).TotalSeconds;

    // Ticks share the queue with samples, so a monitor that has fallen behind never takes waiting samples for silence.
    public void Run(Action<MonitorInput> deliver, CancellationToken stop)
    {
        using var ticks = time.CreateTimer(_ => deliver(Tick()), null, TimeSpan.Zero, TickInterval);
        stop.WaitHandle.WaitOne();
    }

    private MonitorInput Tick()
    {
        lock (_gate)
        {
            if (Pacemaker?.Invoke() is { } uptimeS)
            {
                _arrears.Note(ElapsedS, uptimeS);
            }
        }

        return MonitorInput.Tick(NowS);
    }
}
