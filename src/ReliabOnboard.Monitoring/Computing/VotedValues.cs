using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>What the filters are fed. A value is new when its time is the present one.</summary>
internal sealed class VotedValues(Aircraft aircraft)
{
    public Consensus Gyro { get; } = new(aircraft[ComponentKind.Gyro]);

    public Consensus Accel { get; } = new(aircraft[ComponentKind.Accel]);

    public Consensus Mag { get; } = new(aircraft[ComponentKind.Mag]);

    public Consensus Baro { get; } = new(aircraft[ComponentKind.Baro]);

    public Consensus Gnss { get; } = new(aircraft[ComponentKind.Gnss]);

    public void Update(double nowS)
    {
        Gyro.Update(nowS);
        Accel.Update(nowS);
        Mag.Update(nowS);
        Baro.Update(nowS);
        Gnss.Update(nowS);
    }
}
