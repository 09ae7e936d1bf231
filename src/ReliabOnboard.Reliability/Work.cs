namespace ReliabOnboard.Reliability;

/// <summary>Lets a long computation say how far it is, and be stopped.</summary>
internal sealed class Work(Action<string>? progress, CancellationToken stop)
{
    public static Work Unwatched { get; } = new(null, CancellationToken.None);

    /// <param name="total">0 when it is not known.</param>
    public void Report(string activity, long done, long total = 0)
    {
        stop.ThrowIfCancellationRequested();
        progress?.Invoke(total > 0 ? $"{activity}: {100.0 * done / total:F0} %" : $"{activity}: {done:N0}");
    }
}
