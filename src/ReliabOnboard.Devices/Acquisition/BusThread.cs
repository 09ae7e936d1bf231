using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>
/// Polls one bus in real time. A transfer has no time-out and cannot be cancelled, so the polling gets a thread that nothing
/// waits for, and the caller's thread reports whether it delivers.
/// </summary>
internal static class BusThread
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(1 / BusPoller.ReportHz);

    // Enough for a working bus to finish its round.
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(0.5);

    /// <summary>What ends the polling is thrown here, where the caller can start it again.</summary>
    public static void Run(
        BusSetup bus, Wire wire, Func<double> nowS, OnMeasurement deliver, Action<Sample> report, Action<string> log,
        CancellationToken stop)
    {
        var poller = new BusPoller(bus, wire, StartAside, log);
        var wakeS = nowS();
        var polling = Task.Factory.StartNew(Poll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!stop.WaitHandle.WaitOne(ReportInterval) && !polling.IsCompleted)
        {
            // A thread that is overdue from its sleep is waiting for a processor, which says nothing of the bus.
            if (nowS() < Volatile.Read(ref wakeS) + ReportInterval.TotalSeconds && poller.Report(nowS()) is { } sample)
            {
                report(sample);
            }
        }

        if (Task.WaitAny([polling], StopPatience) == 0)
        {
            polling.GetAwaiter().GetResult();
        }

        void Poll()
        {
            while (!stop.IsCancellationRequested)
            {
                Volatile.Write(ref wakeS, double.PositiveInfinity);
                Volatile.Write(ref wakeS, poller.Poll(nowS, deliver));
                Sleep(wakeS - nowS());
            }
        }
    }

    /// <summary>For work on a bus: not on the pool, whose few threads a hung bus would use up.</summary>
    public static Task<T> StartAside<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // The runtime's own waits count whole milliseconds, too coarse for 400 Hz.
    private static void Sleep(double seconds)
    {
        if (seconds > 0 && OperatingSystem.IsLinux())
        {
            _ = NanoSleep(new TimeSpec((nint)seconds, (nint)(seconds % 1 * 1e9)), remaining: 0);
        }
        else if (seconds > 0)
        {
            Thread.Sleep((int)Math.Ceiling(seconds * 1000));
        }
    }

    [SupportedOSPlatform("linux")]
    [DllImport("libc", EntryPoint = "nanosleep")]
    private static extern int NanoSleep(in TimeSpec duration, nint remaining);

    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
