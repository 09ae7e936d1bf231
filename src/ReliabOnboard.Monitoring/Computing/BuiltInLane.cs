using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>
/// A filter on the IMU of its own number. Where that is missing, failed or too slow, it runs on the voted values.
/// </summary>
internal sealed class BuiltInLane(int index, Aircraft aircraft)
{
    // Slower samples alias vibration into attitude, and each lane would go its own way. The band keeps it from flipping.
    private const double SlowestPeriodS = 0.11;
    private const double SlowestKeptPeriodS = 0.2;

    private Source? _gyro;
    private Source? _accel;

    public FilterRun Run { get; } = new();

    public bool IsOnOwnImu => _gyro is not null;

    public bool RunsOn(Source unit) => unit == _gyro || unit == _accel;

    /// <summary>True if it has moved to another IMU or to the voted values.</summary>
    public bool ChooseImu(bool mayUseOwn)
    {
        var (gyro, accel) = (Own(ComponentKind.Gyro), Own(ComponentKind.Accel));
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

    public LaneReport Report() => Run.Report() with { IsExcused = IsInDoubt(_gyro) || IsInDoubt(_accel) };

    private static bool IsInDoubt(Source? unit) => unit is not null && unit.Group.Vote!.Doubts(unit);

    private Source? Own(ComponentKind kind) =>
        aircraft.Spares.InPlaceOf(new ComponentId(kind, index)) is { IsUsable: true } unit
        && unit.Timing.PeriodS <= (IsOnOwnImu ? SlowestKeptPeriodS : SlowestPeriodS) ? unit : null;
}
