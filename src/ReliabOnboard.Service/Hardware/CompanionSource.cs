using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Hardware;

/// <summary>
/// Reports on this computer once a second. As a sink it hears the clock's ticks after the monitor has taken them, so a tick
/// that comes late shows a starved process and a backlog alike.
/// </summary>
internal sealed class CompanionSource(CompanionGauges gauges, MonotonicClock clock) : MonitorSink("the companion"), IInputSource
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private double _lastTickS = double.NaN;
    private double _lateS;

    string IInputSource.Name => "the companion's gauges";

    public override bool Wants(in MonitorInput input) => input.IsTick;

    public override void OnInput(in MonitorInput input)
    {
        var lateS = clock.NowS - _lastTickS - MonotonicClock.TickInterval.TotalSeconds;
        _lastTickS = input.TimeS;
        if (lateS > Volatile.Read(ref _lateS))
        {
            Volatile.Write(ref _lateS, lateS);
        }
    }

    public override void OnEvent(MonitorEvent happening)
    {
        // Only the ticks tell of lateness.
    }

    public MonitorInput Report() => new(gauges.Read(Interlocked.Exchange(ref _lateS, 0)).At(clock.NowS));

    public void Run(Action<MonitorInput> deliver, CancellationToken stop)
    {
        do
        {
            deliver(Report());
        }
        while (!stop.WaitHandle.WaitOne(Interval));
    }
}
