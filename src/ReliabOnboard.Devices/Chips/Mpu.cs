using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// InvenSense's older IMUs, at ±16 g and ±2000 °/s. Iot.Device's binding is not used: it cannot read the FIFO in a burst, and
/// refuses the relatives that many boards carry.
/// </summary>
internal sealed class Mpu(Registers registers, double rateHz, int fifoBytes) : Fifo(rateHz, fifoBytes / FrameBytes)
{
    private const byte RateDivider = 0x19;
    private const byte Config = 0x1A;
    private const byte GyroConfig = 0x1B;
    private const byte AccelConfig = 0x1C;
    private const byte AccelConfig2 = 0x1D;
    private const byte FifoSources = 0x23;
    private const byte IntPinConfig = 0x37;
    private const byte UserControl = 0x6A;
    private const byte Power = 0x6B;
    private const byte FifoCount = 0x72;
    private const byte FifoData = 0x74;
    private const byte WhoAmI = 0x75;

    private const byte Id6050 = 0x68;
    private const byte DeviceReset = 0x80;
    private const byte AwakeOnGyroClock = 0x01;
    private const byte WidestRange = 0x18;
    private const byte GyroAndAccel = 0x78;
    private const byte FifoEnable = 0x40;
    private const byte FifoReset = 0x04;
    private const byte Bypass = 0x02;

    private const int FrameBytes = 12;
    private const int ResetMs = 100;
    private const int StartUpMs = 100;
    private const double FilteredHz = 1000;
    private const double Mps2PerCount = Atmosphere.GravityMps2 / 2048;
    private const double RadPerSPerCount = BindingVectors.RadPerDegree / 16.4;

    private readonly byte[] _frames = new byte[fifoBytes];

    public static Chip Mpu6050 { get; } = Describe("mpu6050", new ChipId(WhoAmI, Id6050) { Relative = (0x98, "ICM-20689") });

    public static Chip Mpu6500 { get; } = Describe("mpu6500", new ChipId(WhoAmI, 0x70));

    public static Chip Mpu9250 { get; } = Describe("mpu9250", new ChipId(WhoAmI, 0x71) { Relative = (0x73, "MPU-9255") });

    protected override int Count() => registers.Word(FifoCount) / FrameBytes;

    protected override int Fetch(Span<Measurement> into)
    {
        registers.Read(FifoData, _frames.AsSpan(0, into.Length * FrameBytes));
        for (var i = 0; i < into.Length; i++)
        {
            var frame = _frames.AsSpan(i * FrameBytes);
            into[i] = new Measurement
            {
                AccelMps2 = Counts.HighByteFirst(frame) * Mps2PerCount,
                GyroRadPerS = Counts.HighByteFirst(frame[6..]) * RadPerSPerCount,
            };
        }

        return into.Length;
    }

    // The 6050 resets its FIFO only while that is off.
    protected override void Flush()
    {
        registers[UserControl] = 0;
        registers[UserControl] = FifoReset;
        registers[UserControl] = FifoEnable;
    }

    private static Chip Describe(string name, ChipId id) => new(name, Chip.Imu, [0x68, 0x69], FastestHz: 400, Start) { Id = id };

    private static Mpu Start(Registers registers, DeviceSetup setup)
    {
        var is6050 = registers[WhoAmI] == Id6050;
        registers[Power] = DeviceReset;
        Thread.Sleep(ResetMs);
        registers[Power] = AwakeOnGyroClock;

        // Filters of about 92, 41 and 20 Hz, each under half of the rate at which the FIFO is filled.
        var (filter, slowestHz) = setup.RateHz switch { >= 200 => (2, 200), >= 100 => (3, 100), _ => (4, 50) };
        var divider = (int)(FilteredHz / Math.Max(setup.RateHz, slowestHz));
        registers[RateDivider] = (byte)(divider - 1);
        registers[Config] = (byte)filter;
        registers[GyroConfig] = WidestRange;
        registers[AccelConfig] = WidestRange;

        // The 6050 has one filter for both.
        if (!is6050)
        {
            registers[AccelConfig2] = (byte)filter;
        }

        // This puts a 9250's own AK8963 on the bus, where it is a device like any other.
        if (setup.Chip == Mpu9250)
        {
            registers[IntPinConfig] = Bypass;
        }

        registers[FifoSources] = GyroAndAccel;
        registers.Keep(GyroConfig, WidestRange);
        Thread.Sleep(StartUpMs);
        return new Mpu(registers, FilteredHz / divider, fifoBytes: is6050 ? 1024 : 512);
    }
}
