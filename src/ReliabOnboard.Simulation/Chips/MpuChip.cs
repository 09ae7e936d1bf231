using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

internal sealed class MpuChip(byte id) : ByteChip
{
    private const byte GyroConfig = 0x1B;
    private const byte AccelConfig = 0x1C;
    private const byte AuxAddress = 0x25;
    private const byte AuxRegister = 0x26;
    private const byte AuxControl = 0x27;
    private const byte AccelOut = 0x3B;
    private const byte GyroOut = 0x43;
    private const byte AuxIn = 0x49;
    private const byte AuxOut = 0x63;
    private const byte Power = 0x6B;
    private const byte WhoAmI = 0x75;
    private const byte Sleep = 0x40;

    private static readonly double[] CountsPerDegPerS = [131, 65.5, 32.8, 16.4];

    // The 9250's own, which its binding insists on finding through the auxiliary bus.
    private readonly Ak8963Chip _compass = new();

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Power] & Sleep) == 0)
        {
            var countsPerG = 16_384 >> (Memory[AccelConfig] >> 3 & 3);
            Put(AccelOut, truth.AccelMps2 * (countsPerG / Atmosphere.GravityMps2), bigEndian: true);
            Put(GyroOut, truth.GyroRadPerS * double.RadiansToDegrees(CountsPerDegPerS[Memory[GyroConfig] >> 3 & 3]),
                bigEndian: true);
        }
    }

    // The 6050 starts asleep; the others start measuring, in their smallest ranges.
    protected override void PowerOn()
    {
        (Memory[WhoAmI], Memory[Power]) = (id, id == 0x68 ? Sleep : (byte)0x01);
        _compass.Reset();
    }

    protected override void Set(byte register, byte value)
    {
        base.Set(register, value);
        if (register == Power && value >= 0x80)
        {
            Reset();
        }
        else if (register == AuxControl && value >= 0x80 && id == 0x71)
        {
            var isRead = Memory[AuxAddress] >= 0x80;
            _compass.Write(isRead ? [Memory[AuxRegister]] : [Memory[AuxRegister], Memory[AuxOut]]);
            _compass.Read(Memory.AsSpan(AuxIn, isRead ? value & 0x0F : 0));
        }
    }
}
