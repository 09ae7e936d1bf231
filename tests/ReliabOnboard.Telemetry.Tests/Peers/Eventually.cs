using System.Runtime.CompilerServices;

namespace ReliabOnboard.Telemetry.Tests.Peers;

internal static class Eventually
{
    // Only a guard against a hang: no test measures time with it.
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static async Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        using var deadline = new CancellationTokenSource(Patience);
        while (!condition())
        {
            Assert.False(deadline.IsCancellationRequested, $"Never came true: {text}");
            await Task.Delay(10);
        }
    }
}
