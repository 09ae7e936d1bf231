using System.Device.Spi;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Chips;

/// <summary>TDK InvenSense's IMU, at ±16 g and ±2000 °/s.</summary>
internal sealed class Icm42688P(Registers registers, double rateHz) : Fifo(rateHz, Packets)
{
    private const byte DeviceConfig = 0x11;
    private const byte FifoMode = 0x16;
    private const byte FifoCount = 0x2E;
    private const byte FifoData = 0x30;
    private const byte SignalPathReset = 0x4B;
    private const byte InterfaceConfig1 = 0x4D;
    private const byte Power = 0x4E;
    private const byte GyroConfig = 0x4F;
    private const byte AccelConfig = 0x50;
    private const byte FifoSources = 0x5F;
    private const byte WhoAmI = 0x75;
    private const byte Bank = 0x76;

    // The first of three registers each, in banks 1 and 2.
    private const byte GyroAntiAlias = 0x0C;
    private const byte AccelAntiAlias = 0x03;

    private const byte SoftReset = 0x01;
    private const byte Stream = 0x40;
    private const byte FifoFlush = 0x02;
    private const byte BothLowNoise = 0x0F;
    private const byte AccelGyroAndTemperature = 0x07;
    private const byte ResumePartialRead = 0x40;
    private const byte HeaderKind = 0xF0;
    private const byte AccelAndGyroPacket = 0x60;
    private const byte AdaptiveRangeBits = 0xC0;
    private const byte AdaptiveRangeOff = 0x40;

    // Of its 2 kB, one packet's room is kept for the packet that is being written.
    private const int Packets = 127;
    private const int PacketBytes = 16;
    private const int ResetMs = 2;
    private const int GyroStartUpMs = 60;
    private const double Mps2PerCount = Atmosphere.GravityMps2 / 2048;
    private const double RadPerSPerCount = BindingVectors.RadPerDegree / 16.4;

    // What a sensor that has not converted puts in a packet.
    private static readonly Vec3 NoData = new(short.MinValue, short.MinValue, short.MinValue);

    // With anti-alias filters of 42 and 126 Hz. The range's bits are 0.
    private static readonly Pace Slow = new(RateHz: 200, RateCode: 0x07, Delta: 1, Shift: 15);
    private static readonly Pace Fast = new(RateHz: 500, RateCode: 0x0F, Delta: 3, Shift: 12);

    private readonly byte[] _packets = new byte[Packets * PacketBytes];

    public static Chip Chip { get; } = new("icm42688p", Chip.Imu, [0x68, 0x69], FastestHz: 400, Start)
    {
        // A set-up that was cut short may have left another bank open.
        Id = new ChipId(WhoAmI, 0x47, Wake: [Bank, 0]),
        Spi = new SpiFraming(SpiMode.Mode0),
    };

    protected override int Count() => registers.Word(FifoCount) / PacketBytes;

    protected override int Fetch(Span<Measurement> into)
    {
        var count = 0;
        for (var rest = registers.Read(FifoData, _packets.AsSpan(0, into.Length * PacketBytes));
            !rest.IsEmpty; rest = rest[PacketBytes..])
        {
            if ((rest[0] & HeaderKind) != AccelAndGyroPacket)
            {
                throw new IOException("its FIFO gives malformed packets");
            }

            var (accel, gyro) = (Counts.HighByteFirst(rest[1..]), Counts.HighByteFirst(rest[7..]));
            if (accel != NoData && gyro != NoData)
            {
                into[count++] = new Measurement { AccelMps2 = accel * Mps2PerCount, GyroRadPerS = gyro * RadPerSPerCount };
            }
        }

        return count;
    }

    protected override void Flush() => registers[SignalPathReset] = FifoFlush;

    // Only rates and ranges may be changed while it runs, so it is switched on last.
    private static Icm42688P Start(Registers registers, DeviceSetup setup)
    {
        var pace = 2 * setup.RateHz <= Slow.RateHz ? Slow : Fast;
        registers[DeviceConfig] = SoftReset;
        Thread.Sleep(ResetMs);
        SetAntiAlias(bank: 1, GyroAntiAlias, pace.Delta);
        SetAntiAlias(bank: 2, AccelAntiAlias, pace.Delta << 1);
        registers[Bank] = 0;

        // Left on, it holds the gyro's output for 2 ms whenever the rate passes about 100 °/s.
        registers[InterfaceConfig1] = (byte)(registers[InterfaceConfig1] & ~AdaptiveRangeBits | AdaptiveRangeOff);
        registers[GyroConfig] = pace.RateCode;
        registers[AccelConfig] = pace.RateCode;

        // A packet may come between our count and our read. Unless reads may be partial, all would then be given again.
        registers[FifoSources] = AccelGyroAndTemperature | ResumePartialRead;
        registers[FifoMode] = Stream;
        registers[Power] = BothLowNoise;
        registers.Keep(Power, BothLowNoise);
        Thread.Sleep(GyroStartUpMs);
        return new Icm42688P(registers, pace.RateHz);

        void SetAntiAlias(byte bank, byte first, int delta)
        {
            registers[Bank] = bank;
            registers[first] = (byte)delta;
            registers[(byte)(first + 1)] = (byte)(pace.Delta * pace.Delta);
            registers[(byte)(first + 2)] = (byte)(pace.Shift << 4);
        }
    }

    private sealed record Pace(double RateHz, byte RateCode, int Delta, int Shift);
}
