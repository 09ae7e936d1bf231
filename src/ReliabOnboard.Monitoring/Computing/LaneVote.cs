using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Health;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>
/// Votes three lanes 2 of 3. A lane that disagrees or stalls is restarted, and is <c>recovering</c> meanwhile;
/// a failed restart, or one too many, switches it off.
/// </summary>
/// <param name="restartS">How long a restart may take.</param>
internal sealed class LaneVote(IReadOnlyList<Component> lanes, double restartS, Action<int> restart)
{
    public const int LaneCount = 3;

    /// <summary>A glitch is rare. A third in one flight is a hardware fault.</summary>
    public const int MaxRestarts = 2;

    private const double DisagreeS = 1;
    private const double StallS = 3;

    // A restarted lane must stay with the others this long before it counts again.
    private const double ProveS = 1;

    private readonly Record[] _records = new Record[LaneCount];

    public int RestartsOf(int lane) => _records[lane].Restarts;

    public void StartFlight()
    {
        for (var lane = 0; lane < LaneCount; lane++)
        {
            _records[lane].Restarts = 0;
        }
    }

    public void Hold(double nowS, ReadOnlySpan<LaneReport> reports)
    {
        for (var lane = 0; lane < LaneCount; lane++)
        {
            ref var record = ref _records[lane];
            var (next, last) = ((lane + 1) % LaneCount, (lane + 2) % LaneCount);
            var outvoted = reports[lane].HasOutput && !reports[lane].IsExcused && Votes(next, reports) && Votes(last, reports)
                && reports[lane].DisagreesWith(reports[next]) && reports[lane].DisagreesWith(reports[last])
                && !reports[next].DisagreesWith(reports[last]);
            record.Outvoted.Note(nowS, outvoted);
            record.Good.Note(nowS, reports[lane].HasOutput && !outvoted);

            if (lanes[lane].State == HealthState.Recovering)
            {
                AwaitRestart(nowS, lane, reports[lane]);
            }
            else if (lanes[lane].State != HealthState.Failed)
            {
                Watch(nowS, lane, reports[lane]);
            }
        }
    }

    private bool Votes(int lane, ReadOnlySpan<LaneReport> reports) =>
        lanes[lane].State == HealthState.Healthy && reports[lane].HasOutput;

    private void Watch(double nowS, int lane, in LaneReport report)
    {
        ref var record = ref _records[lane];
        var trouble = record.Outvoted.HasHeld(nowS, DisagreeS) ? "disagrees with the other lanes"
            : report.StalledS >= StallS ? "stalled"
            : null;
        if (trouble is null)
        {
            if (lanes[lane].State == HealthState.Unknown && report.HasOutput)
            {
                lanes[lane].Set(nowS, HealthState.Healthy, "first seen");
            }
        }
        else if (record.Restarts == MaxRestarts)
        {
            lanes[lane].Set(nowS, HealthState.Failed, $"{trouble} after {MaxRestarts} restarts", nowS);
        }
        else
        {
            (record.Restarts, record.RestartedS, record.Good) = (record.Restarts + 1, nowS, default);
            lanes[lane].Set(nowS, HealthState.Recovering, $"{trouble}: restarting");
            restart(lane);
        }
    }

    private void AwaitRestart(double nowS, int lane, in LaneReport report)
    {
        // Time without input is not the lane's to answer for.
        ref var record = ref _records[lane];
        if (record.Good.HasHeld(nowS, ProveS))
        {
            lanes[lane].Set(nowS, HealthState.Healthy, "restarted");
        }
        else if (report.LastInputS - Math.Max(record.RestartedS, report.InputSinceS) > restartS)
        {
            lanes[lane].Set(nowS, HealthState.Failed, "its restart failed", record.RestartedS);
        }
    }

    private struct Record
    {
        public Persistence Outvoted;
        public Persistence Good;
        public int Restarts;
        public double RestartedS;
    }
}
