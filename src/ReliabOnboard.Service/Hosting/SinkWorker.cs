using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Service.Hosting;

/// <summary>The queue in front of one sink, and the loop that feeds the sink from it.</summary>
internal sealed class SinkWorker(MonitorSink sink, ServicePlan plan)
{
    // Over a second of three IMUs at 400 Hz, or an hour of events.
    public const int Capacity = 4096;

    private readonly BoundedQueue<(MonitorInput Input, MonitorEvent? Event)> _queue =
        new(sink.Capacity, waitsWhenFull: !plan.IsLive);
    private readonly FailureLog _failures = new(plan, $"{sink.Name} failed, and monitoring goes on");

    public void Add(in MonitorInput input)
    {
        try
        {
            if (sink.Wants(input))
            {
                _queue.Add((input, null));
            }
        }
        catch (Exception error) when (plan.IsLive)
        {
            _failures.Note(error);
        }
    }

    public void Add(MonitorEvent happening) => _queue.Add((default, happening));

    public void Close() => _queue.Close();

    public void Run(CancellationToken giveUp)
    {
        try
        {
            while (_queue.Take() is { IsEmpty: false } batch)
            {
                foreach (ref readonly var item in batch)
                {
                    Guard(item, Feed);
                }

                Guard(0, static (sink, _) => sink.Flush());
                if (_queue.TakeDropped() is > 0 and var dropped)
                {
                    plan.Warn($"{sink.Name} could not keep up and missed {dropped} record(s)");
                    Guard(0, static (sink, _) => sink.OnMissed());
                }
            }

            Guard(giveUp, static (sink, token) => sink.Finish(token));
        }
        catch (IOException error)
        {
            throw new InputException(new Place(sink.Name), error.Message);
        }
        finally
        {
            _queue.Close();
        }
    }

    private static void Feed(MonitorSink sink, (MonitorInput Input, MonitorEvent? Event) item)
    {
        if (item.Event is null)
        {
            sink.OnInput(item.Input);
        }
        else
        {
            sink.OnEvent(item.Event);
        }
    }

    private void Guard<T>(T argument, Action<MonitorSink, T> step)
    {
        try
        {
            step(sink, argument);
        }
        catch (Exception error) when (plan.IsLive)
        {
            _failures.Note(error);
        }
    }
}
