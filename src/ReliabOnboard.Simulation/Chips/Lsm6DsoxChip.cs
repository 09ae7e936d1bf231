using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>With both sensors at the gyro's rate, and its FIFO uncompressed.</summary>
internal sealed class Lsm6DsoxChip : ByteChip
{
    private const byte FifoRates = 0x09;
    private const byte FifoMode = 0x0A;
    private const byte WhoAmI = 0x0F;
    private const byte AccelControl = 0x10;
    private const byte GyroControl = 0x11;
    private const byte Control3 = 0x12;
    private const byte Control9 = 0x18;
    private const byte GyroOut = 0x22;
    private const byte AccelOut = 0x28;
    private const byte FifoStatus = 0x3A;
    private const byte FifoFirst = 0x78;
    private const byte FifoLast = 0x7E;
    private const byte AutoIncrement = 0x04;
    private const int WordBytes = 7;

    private static readonly double[] MilliGPerCount = [0.061, 0.488, 0.122, 0.244];
    private static readonly double[] MilliDegPerSPerCount = [8.75, 17.5, 35, 70];

    private readonly EmulatedFifo _fifo = new(512 * WordBytes, WordBytes);
    private int _slot;

    public override double? QueuedHz => Memory[GyroControl] >> 4 is > 0 and var code ? Math.ScaleB(6667, code - 10) : 0;

    public override void Sense(in Measurement truth)
    {
        if (Memory[GyroControl] >> 4 == 0 || Memory[AccelControl] >> 4 == 0)
        {
            return;
        }

        Put(GyroOut, truth.GyroRadPerS * (double.RadiansToDegrees(1000) / MilliDegPerSPerCount[Memory[GyroControl] >> 2 & 3]));
        Put(AccelOut, truth.AccelMps2 * (1000 / Atmosphere.GravityMps2 / MilliGPerCount[Memory[AccelControl] >> 2 & 3]));
        _slot = _slot + 1 & 3;
        Queue(tag: 1, GyroOut, batchRate: Memory[FifoRates] >> 4);
        Queue(tag: 2, AccelOut, batchRate: Memory[FifoRates] & 0x0F);
    }

    protected override void PowerOn()
    {
        (Memory[WhoAmI], Memory[Control3], Memory[Control9]) = (0x6C, AutoIncrement, 0xE0);
        _fifo.Clear();
    }

    protected override bool Steps(byte pointer) => (Memory[Control3] & AutoIncrement) != 0;

    protected override byte After(byte register) => register == FifoLast ? FifoFirst : base.After(register);

    protected override byte Get(byte register)
    {
        Put(FifoStatus, _fifo.Count / WordBytes | (_fifo.HasOverrun ? 0x4000 : 0));
        return register is >= FifoFirst and <= FifoLast ? _fifo.Take() : base.Get(register);
    }

    protected override void Set(byte register, byte value)
    {
        base.Set(register, value);
        if (register == FifoMode && (value & 7) == 0)
        {
            _fifo.Clear();
        }
        else if (register == Control3 && (value & 1) != 0)
        {
            Reset();
            StayBusy(milliseconds: 1);
        }
    }

    private void Queue(int tag, byte first, int batchRate)
    {
        if (batchRate != 0 && (Memory[FifoMode] & 7) != 0)
        {
            _fifo.Add([(byte)(tag << 3 | _slot << 1), .. Memory.AsSpan(first, 6)]);
        }
    }
}
