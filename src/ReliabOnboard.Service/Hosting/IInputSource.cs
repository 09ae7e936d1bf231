using ReliabOnboard.Monitoring;

namespace ReliabOnboard.Service.Hosting;

/// <summary>A log, a link, a bus or a clock. It has a thread of its own, so it may block.</summary>
internal interface IInputSource
{
    /// <summary>For messages.</summary>
    string Name { get; }

    /// <summary>Delivers inputs until there are no more or it is told to stop. In flight it is run again if it throws.</summary>
    void Run(Action<MonitorInput> deliver, CancellationToken stop);
}
