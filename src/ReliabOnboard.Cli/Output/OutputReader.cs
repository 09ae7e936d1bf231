using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace ReliabOnboard.Cli.Output;

/// <summary>Whoever reads standard output. The console discards in silence what a closed pipe no longer wants.</summary>
internal static class OutputReader
{
    private const int StandardOutput = 1;
    private const int Forever = -1;

    /// <summary>A token that is also cancelled when the reader goes away, as <c>head</c> does.</summary>
    public static CancellationToken UntilItLeaves(CancellationToken interrupt)
    {
        if (!OperatingSystem.IsLinux() || !Console.IsOutputRedirected)
        {
            return interrupt;
        }

        var either = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        new Thread(Watch) { IsBackground = true }.Start(either);
        return either.Token;
    }

    // Asked for no event, poll returns only on an error or a hang-up, or with -1 on a signal.
    [SupportedOSPlatform("linux")]
    private static void Watch(object? left)
    {
        var output = new PollRequest(StandardOutput, Wanted: 0, Happened: 0);
        while (Poll(ref output, 1, Forever) < 0)
        {
            Thread.Yield();
        }

        ((CancellationTokenSource)left!).Cancel();
    }

    [SupportedOSPlatform("linux")]
    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeoutMs);

    private readonly record struct PollRequest(int Descriptor, short Wanted, short Happened);
}
