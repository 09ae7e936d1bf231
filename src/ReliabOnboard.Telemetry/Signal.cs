namespace ReliabOnboard.Telemetry;

/// <summary>
/// Wakes whoever waits for a change. Take <see cref="Next"/> before looking at the state, and no change is missed.
/// </summary>
internal sealed class Signal
{
    private TaskCompletionSource _next = Create();

    public Task Next => Volatile.Read(ref _next).Task;

    public void Set() => Interlocked.Exchange(ref _next, Create()).SetResult();

    private static TaskCompletionSource Create() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
