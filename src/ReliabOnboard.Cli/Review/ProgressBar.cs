using Spectre.Console;

namespace ReliabOnboard.Cli.Review;

/// <summary>On standard error: a bar in a terminal, and otherwise a line at each tenth of a long run.</summary>
internal static class ProgressBar
{
    private const int LeastForLines = 20;

    /// <param name="work">Calls its argument, from any thread, as each log is done.</param>
    public static Task ShowAsync(int logs, Func<Action, Task> work)
    {
        if (Console.IsErrorRedirected)
        {
            var done = 0;
            return work(() =>
            {
                if (Interlocked.Increment(ref done) is var count && logs >= LeastForLines && count % (logs / 10) == 0)
                {
                    Console.Error.WriteLine($"{count} of {logs} logs");
                }
            });
        }

        return AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) }).Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .StartAsync(progress =>
            {
                var bar = progress.AddTask($"{logs} logs", maxValue: Math.Max(logs, 1));
                return work(() => bar.Increment(1));
            });
    }
}
