using System.Diagnostics;
using ReliabOnboard.Reliability;

namespace ReliabOnboard.Cli.Models;

/// <summary>
/// Shows a long computation's progress on standard error: one line rewritten in a terminal, a line now and then in a log.
/// </summary>
internal sealed class ProgressLine
{
    private const double QuietAtFirstS = 1.5;
    private const double TerminalIntervalS = 0.2;
    private const double LogIntervalS = 5;
    private const string ClearLine = "\r\e[K";

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _dueS = QuietAtFirstS;
    private bool _isShown;

    /// <summary>Runs a computation that Ctrl-C stops.</summary>
    public static async Task<T> RunAsync<T>(Func<Work, T> compute, CancellationToken stop)
    {
        var line = new ProgressLine();
        try
        {
            return await Task.Run(() => compute(new Work(line.Show, stop)), stop).WaitAsync(stop);
        }
        finally
        {
            if (line._isShown)
            {
                await Console.Error.WriteAsync(ClearLine);
            }
        }
    }

    private void Show(string progress)
    {
        var elapsedS = _clock.Elapsed.TotalSeconds;
        if (elapsedS >= _dueS)
        {
            _isShown = !Console.IsErrorRedirected;
            _dueS = elapsedS + (_isShown ? TerminalIntervalS : LogIntervalS);
            Console.Error.Write(_isShown ? $"{ClearLine}{progress} ({elapsedS:F0} s)" : $"{progress} ({elapsedS:F0} s)\n");
        }
    }
}
