using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;

namespace ReliabOnboard.Cli.Replay;

/// <summary>
/// The monitor reports risk for every second that passes, with samples or without. These limits keep its work and its output
/// in proportion to the log. What breaks them is nearly always a time that is not in seconds.
/// </summary>
internal static class ReplayLimits
{
    // Beyond this, a double cannot count the monitor's steps.
    private const double LatestS = 1e14;

    // An interval beyond the first is a pause. The monitor skips what lies beyond the second.
    private const double LongestIntervalS = 10;
    private const double LongestCountedPauseS = 600;

    // A ground station's log of a week, with a long pause after each of 70 flights.
    private const double MostPausedH = 12;

    /// <exception cref="InputException">At the first input beyond a limit.</exception>
    public static IEnumerable<MonitorInput> Enforce(IEnumerable<MonitorInput> inputs, string path)
    {
        var (newestS, pausedS) = (double.NaN, 0.0);
        foreach (var input in inputs)
        {
            if (Math.Abs(input.TimeS) > LatestS)
            {
                throw Refusal(path, $"the time {input.TimeS:G6} is beyond {LatestS:0e0} s");
            }

            var intervalS = input.TimeS - newestS;
            pausedS += intervalS > LongestIntervalS ? Math.Min(intervalS, LongestCountedPauseS) - LongestIntervalS : 0;
            if (pausedS > MostPausedH * 3600)
            {
                throw Refusal(path, $"the pauses between samples add up to more than {MostPausedH} h by {input.TimeS:0.###} s");
            }

            newestS = double.MaxNumber(newestS, input.TimeS);
            yield return input;
        }
    }

    private static InputException Refusal(string path, string cause) => new(new Place(path), $"{cause}; is its time in seconds?");
}
