using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>From the first read of its data it keeps them, and skips conversions, until the second status is read.</summary>
internal sealed class Ak8963Chip : ByteChip
{
    private const byte WhoAmI = 0x00;
    private const byte Status1 = 0x02;
    private const byte Out = 0x03;
    private const byte Status2 = 0x09;
    private const byte Control = 0x0A;
    private const byte FuseRom = 0x10;
    private const byte SixteenBits = 0x10;
    private const double OverflowUt = 4912;

    private static readonly byte[] Sensitivities = [176, 178, 166];

    private bool _isBeingRead;

    private int Mode => Memory[Control] & 0x0F;

    public override void Sense(in Measurement truth)
    {
        // Its two continuous modes.
        if (Mode is 2 or 6 && !_isBeingRead)
        {
            var (field, width) = (truth.FieldUt, Memory[Control] & SixteenBits);
            Put(Out, new Vec3(field.X / Gain(0), field.Y / Gain(1), field.Z / Gain(2)) / (width != 0 ? 0.15 : 0.6));
            Memory[Status1] = 1;
            Memory[Status2] = (byte)(width | (Math.Abs(field.X) + Math.Abs(field.Y) + Math.Abs(field.Z) < OverflowUt ? 0 : 0x08));
        }
    }

    protected override void PowerOn() => (Memory[WhoAmI], _isBeingRead) = (0x48, false);

    protected override byte Get(byte register)
    {
        Memory[Status1] = register is >= Out and <= Status2 ? (byte)0 : Memory[Status1];
        _isBeingRead = register is >= Out and <= Status2 ? register != Status2 : _isBeingRead;
        return register is >= FuseRom and < FuseRom + 3 && Mode == 0x0F ? Sensitivities[register - FuseRom] : base.Get(register);
    }

    // One mode leads to another only by way of power-down.
    protected override void Set(byte register, byte value)
    {
        if (register != Control || Mode == 0 || (value & 0x0F) == 0 || (value & 0x0F) == Mode)
        {
            base.Set(register, value);
        }
    }

    private static double Gain(int axis) => (Sensitivities[axis] - 128) * 0.5 / 128 + 1;
}
