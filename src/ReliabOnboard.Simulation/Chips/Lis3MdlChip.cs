using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <param name="isInAnLsm9Ds1">There its X and Y point against the package's, and its sensitivities differ a little.</param>
internal sealed class Lis3MdlChip(bool isInAnLsm9Ds1) : ByteChip
{
    private const byte WhoAmI = 0x0F;
    private const byte Control1 = 0x20;
    private const byte Control2 = 0x21;
    private const byte Control3 = 0x22;
    private const byte Status = 0x27;
    private const byte Out = 0x28;

    private static readonly double[] CountsPerGauss = [6842, 3421, 2281, 1711];
    private static readonly double[] Lsm9Ds1MilliGaussPerCount = [0.14, 0.29, 0.43, 0.58];

    protected override byte PointerMask => 0x7F;

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Control3] & 3) == 0)
        {
            var (field, range) = (truth.FieldUt, Memory[Control2] >> 5 & 3);
            Put(Out, isInAnLsm9Ds1
                ? new Vec3(-field.X, -field.Y, field.Z) * (10 / Lsm9Ds1MilliGaussPerCount[range])
                : field * (CountsPerGauss[range] / 100));
            Memory[Status] = 0x0F;
        }
    }

    // On SPI the top bit is taken, so the next one asks it to step.
    protected override byte PointerOnSpi(byte command) => (byte)(command & 0x3F | (command & 0x40) << 1);

    protected override void PowerOn() => (Memory[WhoAmI], Memory[Control1], Memory[Control3]) = (0x3D, 0x10, 0x03);

    protected override bool Steps(byte pointer) => pointer >= 0x80;

    protected override byte Get(byte register)
    {
        Memory[Status] = register == Out + 5 ? (byte)0 : Memory[Status];
        return base.Get(register);
    }
}
