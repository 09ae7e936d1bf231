using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>With packets of 16 bytes. The other banks hold only the filters, which are not emulated.</summary>
internal sealed class Icm42688PChip : ByteChip
{
    private const byte DeviceConfig = 0x11;
    private const byte FifoMode = 0x16;
    private const byte AccelOut = 0x1F;
    private const byte GyroOut = 0x25;
    private const byte FifoCount = 0x2E;
    private const byte FifoData = 0x30;
    private const byte SignalPathReset = 0x4B;
    private const byte InterfaceConfig0 = 0x4C;
    private const byte InterfaceConfig1 = 0x4D;
    private const byte Power = 0x4E;
    private const byte GyroConfig = 0x4F;
    private const byte AccelConfig = 0x50;
    private const byte FifoSources = 0x5F;
    private const byte WhoAmI = 0x75;
    private const byte Bank = 0x76;
    private const int PacketBytes = 16;

    private static readonly double[] RatesHz = [0, 32e3, 16e3, 8000, 4000, 2000, 1000, 200, 100, 50, 25, 12.5, 0, 0, 0, 500];

    // With the bus idle its read cache holds nothing, and one packet's room is reserved.
    private readonly EmulatedFifo _fifo = new(2048 - PacketBytes, PacketBytes);

    public override double? QueuedHz => RatesHz[Memory[GyroConfig] & 0x0F];

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Power] & 0x0F) != 0x0F)
        {
            return;
        }

        var isBigEndian = (Memory[InterfaceConfig0] & 0x10) != 0;
        Put(AccelOut, Valid(truth.AccelMps2 * ((2048 << (Memory[AccelConfig] >> 5)) / Atmosphere.GravityMps2)), isBigEndian);
        Put(GyroOut, Valid(truth.GyroRadPerS * double.RadiansToDegrees(16.4 * (1 << (Memory[GyroConfig] >> 5)))), isBigEndian);
        if (Memory[FifoMode] >> 6 != 0 && (Memory[FifoSources] & 0x13) == 0x03)
        {
            // A header, the two sensors, a temperature and a time stamp.
            _fifo.Add([0x68, .. Memory.AsSpan(AccelOut, 12), 0, 0, 0]);
        }
    }

    protected override void PowerOn()
    {
        (Memory[WhoAmI], Memory[InterfaceConfig0], Memory[InterfaceConfig1]) = (0x47, 0x30, 0x91);
        (Memory[GyroConfig], Memory[AccelConfig]) = (0x06, 0x06);
        _fifo.Clear();
    }

    protected override byte After(byte register) => register == FifoData ? register : base.After(register);

    protected override byte Get(byte register)
    {
        var isInRecords = (Memory[InterfaceConfig0] & 0x40) != 0;
        Put(FifoCount, _fifo.Count / (isInRecords ? PacketBytes : 1), bigEndian: (Memory[InterfaceConfig0] & 0x20) != 0);
        return !IsInView(register) ? (byte)0 : register == FifoData ? _fifo.Take() : base.Get(register);
    }

    protected override void Set(byte register, byte value)
    {
        if (!IsInView(register))
        {
            return;
        }

        base.Set(register, value);
        if (register == SignalPathReset && (value & 0x02) != 0)
        {
            _fifo.Clear();
        }
        else if (register == DeviceConfig && (value & 0x01) != 0)
        {
            Reset();
            StayBusy(milliseconds: 1);
        }
    }

    // The lowest count marks a sensor that has not converted.
    private static Vec3 Valid(Vec3 counts) =>
        new(Math.Max(counts.X, -32_766), Math.Max(counts.Y, -32_766), Math.Max(counts.Z, -32_766));

    private bool IsInView(byte register) => register == Bank || Memory[Bank] == 0;
}
