using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>What the filters are fed. A value is new when its time is the present one.</summary>
internal sealed class VotedValues(VotePanel votes)
{
    public Consensus Gyro { get; } = new(votes[ComponentKind.Gyro]!);

    public Consensus Accel { get; } = new(votes[ComponentKind.Accel]!);

    public Consensus Mag { get; } = new(votes[ComponentKind.Mag]!);

    public Consensus Baro { get; } = new(votes[ComponentKind.Baro]!);

    public Consensus Gnss { get; } = new(votes[ComponentKind.Gnss]!);

    public void Update(double nowS, StateVector last)
    {
        Gyro.Update(nowS, last);
        Accel.Update(nowS, last);
        Mag.Update(nowS, last);
        Baro.Update(nowS, last);
        Gnss.Update(nowS, last);
    }
}
