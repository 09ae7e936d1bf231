namespace ReliabOnboard.Reliability;

/// <summary>Lets a long computation say how far it is, and be stopped.</summary>
internal sealed class Work(Action<string>? progress, CancellationToken stop)
{
    // Each graph and diagram has a limit of its own, but a model may have thousands of them.
    private const long MaxMemoryBytes = 4L << 30;

    public static Work Unwatched { get; } = new(null, CancellationToken.None);

    /// <summary>For a monitor in flight, which takes a rougher answer, named as such, over a late one.</summary>
    public static Work InFlight { get; } = new(null, CancellationToken.None) { MostSteppedTransitions = 100 };

    /// <summary>Bounds the steps through wear-out times the transitions of the chain.</summary>
    public double MostSteppedTransitions { get; private init; } = 1e7;

    /// <param name="total">0 when it is not known.</param>
    public void Report(string activity, long done, long total = 0)
    {
        stop.ThrowIfCancellationRequested();
        if (GC.GetTotalMemory(forceFullCollection: false) > MaxMemoryBytes && GC.GetTotalMemory(true) > MaxMemoryBytes)
        {
            throw new InsufficientMemoryException($"the analysis passes the limit of {MaxMemoryBytes >> 30} GB of memory");
        }

        progress?.Invoke(total > 0 ? $"{activity}: {100.0 * done / total:F0} %" : $"{activity}: {done:N0}");
    }
}
