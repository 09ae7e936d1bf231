namespace ReliabOnboard.Service.Hosting;

internal static class Retry
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    /// <summary>Runs the work again whenever it throws, until it returns or is told to stop.</summary>
    /// <param name="onFailure">It may throw, to give up. What the work throws while stopping is no failure.</param>
    public static void UntilDone(Action work, Action<Exception> onFailure, CancellationToken stop)
    {
        do
        {
            try
            {
                work();
                return;
            }
            catch (Exception error)
            {
                if (!stop.IsCancellationRequested)
                {
                    onFailure(error);
                }
            }
        }
        while (!stop.IsCancellationRequested && !stop.WaitHandle.WaitOne(Pause));
    }
}
