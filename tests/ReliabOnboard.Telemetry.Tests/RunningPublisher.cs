using System.Collections.Concurrent;
using ReliabOnboard.Telemetry.Publishing;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>A publisher, and what it has told the operator.</summary>
internal sealed class RunningPublisher : IDisposable
{
    public RunningPublisher(TelemetryOptions options, TimeProvider? time = null) =>
        Publisher = new TelemetryPublisher(options, time ?? TimeProvider.System, Log.Enqueue);

    public ConcurrentQueue<string> Log { get; } = [];

    public TelemetryPublisher Publisher { get; }

    /// <summary>One event a second, so that an event's time says which it is.</summary>
    public void PublishEvents(int from, int count)
    {
        foreach (var second in Enumerable.Range(from, count))
        {
            Publisher.Publish(Make.Health(second));
        }
    }

    public Task WaitForLogAsync(string text) => Eventually.TrueAsync(() => Log.Any(line => line.Contains(text)), text);

    public Task CloseAsync() => Publisher.CloseAsync(CancellationToken.None).WaitAsync(Eventually.Patience);

    public void Dispose() => Publisher.Dispose();
}
