using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>The accelerometer and the gyro, whose axes are left-handed.</summary>
internal sealed class Lsm9Ds1Chip : ByteChip
{
    private const byte WhoAmI = 0x0F;
    private const byte GyroControl1 = 0x10;
    private const byte GyroOut = 0x18;
    private const byte AccelControl6 = 0x20;
    private const byte Control8 = 0x22;
    private const byte AccelOut = 0x28;
    private const byte AutoIncrement = 0x04;

    private static readonly double[] MilliDegPerSPerCount = [8.75, 17.5, double.NaN, 70];
    private static readonly double[] MilliGPerCount = [0.061, 0.732, 0.122, 0.244];

    protected override byte PointerMask => 0x7F;

    public override void Sense(in Measurement truth)
    {
        // A data rate of 0 is power-down.
        if (Memory[GyroControl1] >> 5 != 0)
        {
            var (rate, force) =
                (truth.GyroRadPerS * double.RadiansToDegrees(1000), truth.AccelMps2 * (1000 / Atmosphere.GravityMps2));
            Put(GyroOut, rate with { Y = -rate.Y } / MilliDegPerSPerCount[Memory[GyroControl1] >> 3 & 3]);
            Put(AccelOut, force with { Y = -force.Y } / MilliGPerCount[Memory[AccelControl6] >> 3 & 3]);
        }
    }

    protected override void PowerOn() => (Memory[WhoAmI], Memory[Control8]) = (0x68, AutoIncrement);

    protected override bool Steps(byte pointer) => (Memory[Control8] & AutoIncrement) != 0;
}
