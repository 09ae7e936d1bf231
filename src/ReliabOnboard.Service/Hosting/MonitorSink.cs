using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Service.Hosting;

/// <summary>Whatever shows, sends, stores or acts on the monitor's events. It has a thread of its own, so it may block.</summary>
internal abstract class MonitorSink(string name)
{
    /// <summary>For messages.</summary>
    public string Name => name;

    /// <summary>How many inputs and events may wait for it.</summary>
    public virtual int Capacity => SinkWorker.Capacity;

    /// <summary>
    /// Chooses what <see cref="OnInput"/> gets. This alone runs on the monitor's thread, so it must be trivial.
    /// </summary>
    public virtual bool Wants(in MonitorInput input) => false;

    /// <summary>An input as the monitor got it, ticks too, ahead of the events that it caused.</summary>
    public virtual void OnInput(in MonitorInput input)
    {
    }

    public abstract void OnEvent(MonitorEvent happening);

    /// <summary>Its queue overflowed, and some inputs or events will never come.</summary>
    public virtual void OnMissed()
    {
    }

    /// <summary>Called after each batch.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>Called once, after the last event.</summary>
    /// <param name="giveUp">The user wants the program to end now.</param>
    public virtual void Finish(CancellationToken giveUp)
    {
    }
}
