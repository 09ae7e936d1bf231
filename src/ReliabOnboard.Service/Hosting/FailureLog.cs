namespace ReliabOnboard.Service.Hosting;

/// <summary>The failures of one part of the service. Trouble that lasts is told once, and again if it returns later.</summary>
/// <param name="heading">Such as "the recorder failed".</param>
internal sealed class FailureLog(ServicePlan plan, string heading)
{
    // Well above the longest pause between two attempts at anything.
    private const double OverAfterS = 20;

    // A message with a number in it is a new cause each time, and must not flood the log.
    private const int MostCauses = 10;

    private readonly List<(string Cause, double TimeS)> _recent = [];

    public void Note(Exception error)
    {
        var nowS = plan.Clock?.NowS ?? 0;
        lock (_recent)
        {
            _recent.RemoveAll(failure => nowS - failure.TimeS > OverAfterS);
            if (_recent.FindIndex(failure => failure.Cause == error.Message) is >= 0 and var known)
            {
                _recent[known] = (error.Message, nowS);
            }
            else if (_recent.Count < MostCauses)
            {
                _recent.Add((error.Message, nowS));
                plan.Warn($"{heading}: {error.Message}");
            }
        }
    }
}
