using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>
/// Votes three lanes 2 of 3. A lane that disagrees or stalls is restarted, and is <c>recovering</c> meanwhile;
/// a failed restart, or one too many, switches it off.
/// </summary>
/// <param name="restartS">How long a restart may take.</param>
internal sealed class LaneVote(double restartS)
{
    public const int LaneCount = 3;

    /// <summary>A glitch is rare. A third in one flight is a hardware fault.</summary>
    public const int MaxRestarts = 2;

    private const string Disagrees = "disagrees with the other lanes";
    private const double DisagreeS = 1;
    private const double StallS = 3;

    // A restarted lane must stay with the others this long before it counts again.
    private const double ProveS = 1;

    private readonly Record[] _records = new Record[LaneCount];

    public static ComponentId IdOf(int lane) => new(ComponentKind.Lane, lane);

    public int RestartsOf(int lane) => _records[lane].Restarts;

    public void StartFlight()
    {
        for (var lane = 0; lane < LaneCount; lane++)
        {
            _records[lane].Restarts = 0;
        }
    }

    /// <param name="rulings">Takes the changes. A lane that is ruled recovering is to be restarted.</param>
    public void Hold(double nowS, ReadOnlySpan<LaneReport> reports, StateVector vector, List<Ruling> rulings)
    {
        for (var lane = 0; lane < LaneCount; lane++)
        {
            _records[lane].State = vector[IdOf(lane)].State;
        }

        for (var lane = 0; lane < LaneCount; lane++)
        {
            ref var record = ref _records[lane];
            var (next, last) = ((lane + 1) % LaneCount, (lane + 2) % LaneCount);
            var outvoted = reports[lane].HasOutput && !reports[lane].IsExcused && Votes(next, reports) && Votes(last, reports)
                && reports[lane].DisagreesWith(reports[next]) && reports[lane].DisagreesWith(reports[last])
                && !reports[next].DisagreesWith(reports[last]);
            record.Outvoted.Note(nowS, outvoted);
            record.Good.Note(nowS, reports[lane].HasOutput && !outvoted);

            var ruling = record.State switch
            {
                HealthState.Recovering => AwaitRestart(nowS, lane, reports[lane]),
                HealthState.Failed => null,
                _ => Watch(nowS, lane, reports[lane]),
            };
            if (ruling is { } change)
            {
                record.State = change.State;
                rulings.Add(change);
            }
        }
    }

    private bool Votes(int lane, ReadOnlySpan<LaneReport> reports) =>
        _records[lane].State == HealthState.Healthy && reports[lane].HasOutput;

    private Ruling? Watch(double nowS, int lane, in LaneReport report)
    {
        ref var record = ref _records[lane];
        var trouble = record.Outvoted.HasHeld(nowS, DisagreeS) ? Disagrees
            : report.StalledS >= StallS ? "stalled"
            : null;
        if (trouble is null)
        {
            return record.State == HealthState.Unknown && report.HasOutput
                ? new Ruling(IdOf(lane), HealthState.Healthy, "first seen")
                : null;
        }

        return record.Restarts == MaxRestarts
            ? new Ruling(IdOf(lane), HealthState.Failed, $"{trouble} after {MaxRestarts} restarts", nowS)
            : Restart(nowS, lane, trouble);
    }

    private Ruling? AwaitRestart(double nowS, int lane, in LaneReport report)
    {
        // Time without input is not the lane's to answer for.
        ref var record = ref _records[lane];
        if (record.Good.HasHeld(nowS, ProveS))
        {
            return new Ruling(IdOf(lane), HealthState.Healthy, "restarted");
        }

        // One that runs and still disagrees may owe that to its IMU, which its last restart leaves out.
        return report.LastInputS - Math.Max(record.RestartedS, report.InputSinceS) <= restartS ? null
            : report.HasOutput && record.Restarts < MaxRestarts ? Restart(nowS, lane, Disagrees)
            : new Ruling(IdOf(lane), HealthState.Failed, "its restart failed", record.RestartedS);
    }

    private Ruling Restart(double nowS, int lane, string trouble)
    {
        ref var record = ref _records[lane];
        (record.Restarts, record.RestartedS, record.Good) = (record.Restarts + 1, nowS, default);
        return new Ruling(IdOf(lane), HealthState.Recovering, $"{trouble}: restarting");
    }

    private struct Record
    {
        public HealthState State;
        public Persistence Outvoted;
        public Persistence Good;
        public int Restarts;
        public double RestartedS;
    }
}
