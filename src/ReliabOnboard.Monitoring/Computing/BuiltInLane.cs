using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>
/// A filter on the IMU of its own number. Where that is missing, failed or too slow, it runs on the voted values.
/// </summary>
internal sealed class BuiltInLane(int index, Aircraft aircraft, VotePanel votes)
{
    // Slower samples alias vibration into attitude, and each lane would go its own way. The band keeps it from flipping.
    private const double SlowestPeriodS = 0.11;
    private const double SlowestKeptPeriodS = 0.2;

    private Unit? _gyro;
    private Unit? _accel;

    public FilterRun Run { get; } = new();

    public bool IsOnOwnImu => _gyro is not null;

    public bool RunsOn(Unit unit) => unit == _gyro || unit == _accel;

    /// <summary>True if it has moved to another IMU or to the voted values.</summary>
    public bool ChooseImu(StateVector vector, bool mayUseOwn)
    {
        var (gyro, accel) = (Own(ComponentKind.Gyro, vector), Own(ComponentKind.Accel, vector));
        if (!mayUseOwn || gyro is null || accel is null)
        {
            (gyro, accel) = (null, null);
        }

        var moved = (gyro, accel) != (_gyro, _accel);
        (_gyro, _accel) = (gyro, accel);
        return moved;
    }

    public void Feed(double nowS, VotedValues voted)
    {
        if (_gyro is null || _accel is null)
        {
            Run.FeedVoted(nowS, voted);
        }
        else
        {
            Run.Feed(nowS, (_gyro.History.LastS, _gyro.Value), (_accel.History.LastS, _accel.Value), voted);
        }
    }

    public LaneReport Report(StateVector vector) =>
        Run.Report() with { IsExcused = IsInDoubt(_gyro, vector) || IsInDoubt(_accel, vector) };

    private bool IsInDoubt(Unit? unit, StateVector vector) => unit is not null && votes[unit.Id.Kind]!.Doubts(unit, vector);

    private Unit? Own(ComponentKind kind, StateVector vector) =>
        aircraft.Find(vector[new ComponentId(kind, index)].InItsPlace) is { } unit && vector[unit].IsUsable
        && unit.Timing.PeriodS <= (IsOnOwnImu ? SlowestKeptPeriodS : SlowestPeriodS) ? unit : null;
}
