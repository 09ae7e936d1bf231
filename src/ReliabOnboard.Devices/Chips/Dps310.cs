using System.Buffers.Binary;
using System.Device.Spi;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>Infineon's barometer: 32 pressures and 16 temperatures a second, each from 8 samples.</summary>
internal sealed class Dps310
{
    private const byte Results = 0x00;
    private const byte PressureConfig = 0x06;
    private const byte TemperatureConfig = 0x07;
    private const byte Mode = 0x08;
    private const byte Reset = 0x0C;
    private const byte ProductId = 0x0D;
    private const byte Coefficients = 0x10;
    private const byte CoefficientSource = 0x28;

    private const byte SoftReset = 0x09;
    private const byte At32HzTimes8 = 0x53;
    private const byte At16HzTimes8 = 0x43;
    private const byte ExternalThermometer = 0x80;
    private const byte BothInBackground = 0x07;
    private const byte HasStarted = 0xC0;
    private const byte TemperatureReady = 0x20;
    private const byte PressureReady = 0x10;

    private const int CoefficientBytes = 18;
    private const int StartUpMs = 45;
    private const double FullScaleTimes8 = 7_864_320;

    // Infineon's undocumented remedy for chips that read 60 °C at room temperature. It does the others no harm.
    private static readonly byte[][] ThermometerRemedy = [[0x0E, 0xA5], [0x0F, 0x96], [0x62, 0x02], [0x0E, 0], [0x0F, 0]];

    private readonly Registers _registers;
    private readonly (int C0, int C1) _t;
    private readonly (int C00, int C10, int C01, int C11, int C20, int C21, int C30) _p;
    private bool _hasTemperature;

    private Dps310(Registers registers)
    {
        _registers = registers;
        var bytes = new byte[CoefficientBytes];
        registers.Read(Coefficients, bytes);
        _t = (Counts.Signed(Three(bytes) >> 12, 12), Counts.Signed(Three(bytes), 12));
        _p = (Counts.Signed(Three(bytes.AsSpan(3)) >> 4, 20), Counts.Signed(Three(bytes.AsSpan(5)), 20),
            Word(8), Word(10), Word(12), Word(14), Word(16));

        int Word(int at) => BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(at));
    }

    public static Chip Chip { get; } = new("dps310", [ComponentKind.Baro], [0x77, 0x76], FastestHz: 25, Start)
    {
        Id = new ChipId(ProductId, 0x10),
        Spi = new SpiFraming(SpiMode.Mode3),
    };

    private static Measure Start(Registers registers, DeviceSetup setup)
    {
        registers[Reset] = SoftReset;
        Thread.Sleep(StartUpMs);
        var baro =
            (registers[Mode] & HasStarted) == HasStarted ? new Dps310(registers) : throw new IOException("it does not start");
        foreach (var write in ThermometerRemedy)
        {
            registers.Write(write);
        }

        // It has two thermometers, and the coefficients are for one of them.
        registers[TemperatureConfig] = (byte)(registers[CoefficientSource] & ExternalThermometer | At16HzTimes8);
        registers[PressureConfig] = At32HzTimes8;
        registers[Mode] = BothInBackground;
        registers.Keep(PressureConfig, At32HzTimes8);
        return baro.Read;
    }

    private static int Three(ReadOnlySpan<byte> bytes) => bytes[0] << 16 | bytes[1] << 8 | bytes[2];

    private Measurement? Read()
    {
        // A pressure that comes ahead of the first temperature would be compensated for a wrong one.
        var status = _registers[Mode];
        _hasTemperature |= (status & TemperatureReady) != 0;
        if (!_hasTemperature || (status & PressureReady) == 0)
        {
            return null;
        }

        var data = _registers.Read(Results, stackalloc byte[6]);
        var (p, t) = (Counts.Signed(Three(data), 24) / FullScaleTimes8, Counts.Signed(Three(data[3..]), 24) / FullScaleTimes8);
        return new Measurement
        {
            PressurePa = _p.C00 + p * (_p.C10 + p * (_p.C20 + p * _p.C30)) + t * (_p.C01 + p * (_p.C11 + p * _p.C21)),
            TemperatureC = _t.C0 / 2.0 + _t.C1 * t,
        };
    }
}
