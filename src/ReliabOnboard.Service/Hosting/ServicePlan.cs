using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Service.Hosting;

/// <summary>What one run of the service is made of.</summary>
/// <param name="Log">Takes whole lines for the operator, from any thread.</param>
internal sealed record ServicePlan(
    MonitorOptions Monitor, IReadOnlyList<IInputSource> Sources, IReadOnlyList<MonitorSink> Sinks, Action<string> Log)
{
    /// <summary>
    /// Set in flight, where time does not wait: the clock ticks, a full queue drops, and a failing source or sink is reported
    /// and tried again. Without it the samples carry the time: every stage waits for the next, and a failure ends the run.
    /// </summary>
    public MonotonicClock? Clock { get; init; }

    /// <summary>Takes orders straight from the monitor's thread, ahead of every sink, so it must not block.</summary>
    public Action<Order>? Obey { get; init; }

    public bool IsLive => Clock is not null;

    /// <summary>Never throws, since it is what handlers and timers call.</summary>
    public void Warn(string text)
    {
        try
        {
            Log($"warning: {text}");
        }
        catch (Exception)
        {
            // There is nowhere left to say so.
        }
    }
}
