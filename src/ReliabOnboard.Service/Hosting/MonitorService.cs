using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Hosting;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Service.Hosting;

/// <summary>Sources, one queue, the monitor on a single thread, and a queue for each sink.</summary>
internal sealed class MonitorService(ServicePlan plan) : BackgroundService
{
    // Over three seconds of three IMUs at 400 Hz.
    private const int InputCapacity = 8192;

    private static readonly TimeSpan OverloadReportInterval = TimeSpan.FromSeconds(5);

    // Once asked to stop, sinks have this long to deliver what waits, and then as long again to let go.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly BoundedQueue<MonitorInput> _inputs = new(InputCapacity, waitsWhenFull: !plan.IsLive);
    private readonly SinkWorker[] _sinks = [.. plan.Sinks.Select(sink => new SinkWorker(sink, plan))];
    private readonly List<MonitorEvent> _events = [];
    private readonly FailureLog _lostOrders = new(plan, "an order could not be passed on");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        using var giveUp = new CancellationTokenSource();
        using var abandon = new CancellationTokenSource();
        using var onStop = stop.Token.Register(() =>
        {
            _inputs.Close();
            giveUp.CancelAfter(Grace);
            abandon.CancelAfter(2 * Grace);
        });
        var (stopToken, giveUpToken) = (stop.Token, giveUp.Token);
        await using var overloadReports = new Timer(_ => ReportOverload(), null, OverloadReportInterval, OverloadReportInterval);

        IInputSource[] sources = plan.Clock is null ? [.. plan.Sources] : [plan.Clock, .. plan.Sources];
        var reading = Task.WhenAll(sources.Select(source => OnOwnThread(() => Read(source, stopToken))));
        _ = reading.ContinueWith(_ => _inputs.Close(), TaskScheduler.Default);
        Task[] stages =
            [OnOwnThread(() => RunMonitor(reading)), .. _sinks.Select(sink => OnOwnThread(() => sink.Run(giveUpToken)))];
        try
        {
            await Task.WhenAll(stages.Select(StopAllIfItFailsAsync)).WaitAsync(abandon.Token);
        }
        catch (OperationCanceledException) when (abandon.IsCancellationRequested)
        {
            // A sink is stuck, on a pipe that nobody reads or a hung disk. Its thread does not keep the process alive.
            await Task.WhenAll(stages.Where(stage => stage.IsFaulted));
        }

        if (!stop.IsCancellationRequested)
        {
            await reading;
        }

        async Task StopAllIfItFailsAsync(Task stage)
        {
            await stage.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (stage.IsFaulted)
            {
                await stop.CancelAsync();
                await stage;
            }
        }
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Read(IInputSource source, CancellationToken stop)
    {
        var failures = new FailureLog(plan, $"{source.Name} failed and will be tried again");
        Retry.UntilDone(
            () => source.Run(input => _inputs.Add(input), stop), plan.IsLive ? failures.Note : ExceptionDispatchInfo.Throw, stop);
    }

    private void RunMonitor(Task reading)
    {
        try
        {
            var monitor = new HealthMonitor(plan.Monitor, _events.Add, Obey);
            while (NextInputs(monitor) is { IsEmpty: false } batch)
            {
                foreach (ref readonly var input in batch)
                {
                    Feed(monitor, input);
                }
            }

            // A summary would pass off a log that could not be read as complete.
            if (!reading.IsFaulted)
            {
                monitor.Finish();
                Publish();
            }
        }
        finally
        {
            Array.ForEach(_sinks, sink => sink.Close());
        }
    }

    // A step that falls due between inputs does not wait for the next one. Timers are too coarse for this, by up to 4 ms.
    private ReadOnlySpan<MonitorInput> NextInputs(HealthMonitor monitor)
    {
        while (plan.Clock?.NowS is { } nowS)
        {
            var isDue = nowS > monitor.NextStepS;
            if (_inputs.AwaitItems(TimeSpan.FromMilliseconds(isDue ? 0 : Math.Floor(1e3 * (monitor.NextStepS - nowS)) + 1)))
            {
                break;
            }

            if (isDue)
            {
                Feed(monitor, MonitorInput.Tick(nowS));
            }
        }

        return _inputs.Take();
    }

    private void Feed(HealthMonitor monitor, in MonitorInput input)
    {
        foreach (var sink in _sinks)
        {
            sink.Add(input);
        }

        monitor.Accept(input);
        Publish();
    }

    // After the step, so that the sinks' threads do not take the processor from a step that has yet to give its orders.
    private void Publish()
    {
        foreach (var sink in _sinks)
        {
            foreach (var happening in _events)
            {
                sink.Add(happening);
            }
        }

        _events.Clear();
    }

    // To the policy it is an order that got no answer.
    private void Obey(Order order)
    {
        try
        {
            plan.Obey?.Invoke(order);
        }
        catch (Exception error) when (plan.IsLive)
        {
            _lostOrders.Note(error);
        }
    }

    private void ReportOverload()
    {
        if (_inputs.TakeDropped() is > 0 and var dropped)
        {
            plan.Warn($"the monitor could not keep up and missed {dropped} sample(s)");
        }
    }
}
