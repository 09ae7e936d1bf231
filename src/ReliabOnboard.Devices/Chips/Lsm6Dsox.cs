using System.Device.Spi;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Chips;

/// <summary>ST's IMU, at ±16 g and ±2000 °/s. Its FIFO holds the two sensors' words apart, each with a tag.</summary>
internal sealed class Lsm6Dsox(Registers registers, double rateHz) : Fifo(rateHz, Pairs)
{
    private const byte FifoRates = 0x09;
    private const byte FifoMode = 0x0A;
    private const byte WhoAmI = 0x0F;
    private const byte AccelControl = 0x10;
    private const byte GyroControl = 0x11;
    private const byte Control3 = 0x12;
    private const byte Control9 = 0x18;
    private const byte FifoStatus = 0x3A;
    private const byte FifoData = 0x78;

    private const byte PowerDown = 0x00;
    private const byte SoftReset = 0x01;
    private const byte BlockUpdateAndStep = 0x44;
    private const byte I3cOff = 0x02;
    private const byte SixteenGAndSecondFilter = 0x06;
    private const byte At2000Dps = 0x0C;
    private const byte Bypass = 0x00;
    private const byte Stream = 0x06;
    private const byte Overrun = 0x40;
    private const int GyroTag = 1;
    private const int AccelTag = 2;

    private const int Pairs = 256;
    private const int WordBytes = 7;
    private const int ResetMs = 50;
    private const int GyroStartUpMs = 100;
    private const double Mps2PerCount = 0.488e-3 * Atmosphere.GravityMps2;
    private const double RadPerSPerCount = 0.070 * BindingVectors.RadPerDegree;

    private readonly byte[] _words = new byte[2 * Pairs * WordBytes];

    // The half of a pair that has come. A flush may fall between the two.
    private Vec3? _gyro;
    private Vec3? _accel;

    public static Chip Chip { get; } = new("lsm6dsox", Chip.Imu, [0x6A, 0x6B], FastestHz: 400, Start)
    {
        Id = new ChipId(WhoAmI, 0x6C),
        Spi = new SpiFraming(SpiMode.Mode3),
    };

    protected override int Count()
    {
        var status = registers.Read(FifoStatus, stackalloc byte[2]);
        return (status[1] & Overrun) != 0 ? Pairs : ((status[1] & 0x03) << 8 | status[0]) / 2;
    }

    protected override int Fetch(Span<Measurement> into)
    {
        var count = 0;
        for (var rest = registers.Read(FifoData, _words.AsSpan(0, 2 * into.Length * WordBytes));
            !rest.IsEmpty; rest = rest[WordBytes..])
        {
            (_gyro, _accel) = (rest[0] >> 3) switch
            {
                GyroTag => (Counts.LowByteFirst(rest[1..]) * RadPerSPerCount, _accel),
                AccelTag => (_gyro, (Vec3?)(Counts.LowByteFirst(rest[1..]) * Mps2PerCount)),
                _ => throw new IOException("its FIFO gives malformed words"),
            };
            if (_gyro is { } gyro && _accel is { } accel)
            {
                into[count++] = new Measurement { AccelMps2 = accel, GyroRadPerS = gyro };
                (_gyro, _accel) = (null, null);
            }
        }

        return count;
    }

    protected override void Flush()
    {
        (_gyro, _accel) = (null, null);
        registers[FifoMode] = Bypass;
        registers[FifoMode] = Stream;
    }

    private static Lsm6Dsox Start(Registers registers, DeviceSetup setup)
    {
        var (rateHz, code) = setup.RateHz <= 100 ? (6667 / 32.0, 5) : (6667 / 16.0, 6);

        // It must be powered down before a reset, and an earlier run leaves it measuring.
        registers[AccelControl] = PowerDown;
        registers[GyroControl] = PowerDown;
        registers[Control3] = SoftReset;
        Thread.Sleep(ResetMs);
        registers[Control3] = BlockUpdateAndStep;
        registers[Control9] |= I3cOff;
        registers[AccelControl] = (byte)(code << 4 | SixteenGAndSecondFilter);
        registers[GyroControl] = (byte)(code << 4 | At2000Dps);
        registers[FifoRates] = (byte)(code << 4 | code);
        registers.Keep(GyroControl, code << 4 | At2000Dps);
        Thread.Sleep(GyroStartUpMs);
        return new Lsm6Dsox(registers, rateHz);
    }
}
