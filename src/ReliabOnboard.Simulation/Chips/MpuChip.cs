using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>The MPU-6050 and its successors, which differ in their id, their FIFO's size and how they start.</summary>
internal sealed class MpuChip(byte id) : ByteChip
{
    private const byte RateDivider = 0x19;
    private const byte Config = 0x1A;
    private const byte GyroConfig = 0x1B;
    private const byte AccelConfig = 0x1C;
    private const byte FifoSources = 0x23;
    private const byte AccelOut = 0x3B;
    private const byte GyroOut = 0x43;
    private const byte UserControl = 0x6A;
    private const byte Power = 0x6B;
    private const byte FifoCount = 0x72;
    private const byte FifoData = 0x74;
    private const byte WhoAmI = 0x75;
    private const byte Sleep = 0x40;
    private const byte FifoEnable = 0x40;
    private const byte FifoReset = 0x04;
    private const byte Id6050 = 0x68;

    private static readonly double[] CountsPerDegPerS = [131, 65.5, 32.8, 16.4];

    private readonly EmulatedFifo _fifo = new(id == Id6050 ? 1024 : 512, droppedAtOnce: 1);

    public override double? QueuedHz => ((Memory[Config] & 7) is 0 or 7 ? 8000 : 1000) / (1.0 + Memory[RateDivider]);

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Power] & Sleep) != 0)
        {
            return;
        }

        var countsPerG = 16_384 >> (Memory[AccelConfig] >> 3 & 3);
        Put(AccelOut, truth.AccelMps2 * (countsPerG / Atmosphere.GravityMps2), bigEndian: true);
        Put(GyroOut, truth.GyroRadPerS * double.RadiansToDegrees(CountsPerDegPerS[Memory[GyroConfig] >> 3 & 3]), bigEndian: true);

        // In the order of the registers: the accelerometer, the thermometer, and each of the gyro's axes.
        var sources = (Memory[UserControl] & FifoEnable) != 0 ? Memory[FifoSources] : 0;
        _fifo.Add(Memory.AsSpan(AccelOut, (sources & 0x08) != 0 ? 6 : 0));
        for (var word = 0; word < 4; word++)
        {
            _fifo.Add(Memory.AsSpan(AccelOut + 6 + 2 * word, (sources & 0x80 >> word) != 0 ? 2 : 0));
        }
    }

    // Some start asleep; the others start measuring, in their smallest ranges.
    protected override void PowerOn()
    {
        (Memory[WhoAmI], Memory[Power]) = (id, id is Id6050 or 0x98 ? Sleep : (byte)0x01);
        _fifo.Clear();
    }

    protected override byte After(byte register) => register == FifoData ? register : base.After(register);

    protected override byte Get(byte register)
    {
        Put(FifoCount, _fifo.Count, bigEndian: true);
        return register == FifoData ? _fifo.Take() : base.Get(register);
    }

    protected override void Set(byte register, byte value)
    {
        if (register == UserControl && (value & FifoReset) != 0 && (id != Id6050 || (Memory[UserControl] & FifoEnable) == 0))
        {
            _fifo.Clear();
        }

        base.Set(register, register == UserControl ? (byte)(value & ~FifoReset) : value);
        if (register == Power && value >= 0x80)
        {
            Reset();
            StayBusy(milliseconds: 100);
        }
    }
}
