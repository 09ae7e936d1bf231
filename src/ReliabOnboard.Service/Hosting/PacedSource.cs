using System.Diagnostics;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Service.Hosting;

/// <summary>Plays inputs that carry their own time, at a multiple of real time. The speed never changes the result.</summary>
internal sealed class PacedSource(string name, IEnumerable<MonitorInput> inputs, double speed) : IInputSource
{
    // Logs pause for minutes between flights, and nobody wants to watch that.
    private const double LongestPauseS = 10;

    // Waking more often would cost time and show nothing more.
    private const double ShortestSleepS = 0.005;

    public PacedSource(string name, IEnumerable<Sample> samples, double speed)
        : this(name, samples.Select(sample => new MonitorInput(sample)), speed)
    {
    }

    public string Name => name;

    public void Run(Action<MonitorInput> deliver, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var dueS = 0.0;
        double? previousS = null;
        foreach (var input in inputs)
        {
            dueS += Math.Min(input.TimeS - previousS ?? 0, LongestPauseS) / speed;
            previousS = input.TimeS;
            if (dueS > 0 && dueS - clock.Elapsed.TotalSeconds is > ShortestSleepS and var aheadS)
            {
                stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(aheadS));
            }

            if (stop.IsCancellationRequested)
            {
                return;
            }

            deliver(input);
        }
    }
}
