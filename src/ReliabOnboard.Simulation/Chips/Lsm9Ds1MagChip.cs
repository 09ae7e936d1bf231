using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>Its X points against the accelerometer's, and its Y and Z with them.</summary>
internal sealed class Lsm9Ds1MagChip : ByteChip
{
    private const byte WhoAmI = 0x0F;
    private const byte Control2 = 0x21;
    private const byte Control3 = 0x22;
    private const byte Status = 0x27;
    private const byte Out = 0x28;

    private static readonly double[] MilliGaussPerCount = [0.14, 0.29, 0.43, 0.58];

    protected override byte PointerMask => 0x7F;

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Control3] & 3) == 0)
        {
            var milliGauss = new Vec3(-truth.FieldUt.X, -truth.FieldUt.Y, truth.FieldUt.Z) * 10;
            Put(Out, milliGauss / MilliGaussPerCount[Memory[Control2] >> 5 & 3]);
            Memory[Status] = 0x0F;
        }
    }

    protected override void PowerOn() => (Memory[WhoAmI], Memory[Control3]) = (0x3D, 0x03);

    protected override bool Steps(byte pointer) => pointer >= 0x80;

    protected override byte Get(byte register)
    {
        Memory[Status] = register == Out + 5 ? (byte)0 : Memory[Status];
        return base.Get(register);
    }
}
