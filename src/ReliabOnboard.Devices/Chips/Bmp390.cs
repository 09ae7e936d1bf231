using System.Buffers.Binary;
using System.Device.Spi;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>Bosch's barometer, converting 50 times a second, each time from 8 samples.</summary>
internal sealed class Bmp390
{
    private const byte ChipIdRegister = 0x00;
    private const byte Status = 0x03;
    private const byte Power = 0x1B;
    private const byte Oversampling = 0x1C;
    private const byte DataRate = 0x1D;
    private const byte Filter = 0x1F;
    private const byte Trim = 0x31;

    private const byte BothReady = 0x60;
    private const byte Asleep = 0x00;
    private const byte BothInNormalMode = 0x33;
    private const byte PressureTimes8 = 0x03;
    private const byte At50Hz = 0x02;

    private const int TrimBytes = 21;
    private const int FallAsleepMs = 5;

    private readonly Registers _registers;

    // Bosch's par_t1 to par_t3 and par_p1 to par_p11, scaled and counted from 0.
    private readonly double[] _t;
    private readonly double[] _p;

    private Bmp390(Registers registers)
    {
        _registers = registers;
        var trim = new byte[TrimBytes];
        registers.Read(Trim, trim);
        _t = [Math.ScaleB(Unsigned(0), 8), Math.ScaleB(Unsigned(2), -30), Small(4, -48)];
        _p =
        [
            Math.ScaleB(Signed(5) - 16_384, -20), Math.ScaleB(Signed(7) - 16_384, -29), Small(9, -32), Small(10, -37),
            Math.ScaleB(Unsigned(11), 3), Math.ScaleB(Unsigned(13), -6), Small(15, -8), Small(16, -15),
            Math.ScaleB(Signed(17), -48), Small(19, -48), Small(20, -65),
        ];

        double Unsigned(int at) => BinaryPrimitives.ReadUInt16LittleEndian(trim.AsSpan(at));
        double Signed(int at) => BinaryPrimitives.ReadInt16LittleEndian(trim.AsSpan(at));
        double Small(int at, int exponent) => Math.ScaleB((sbyte)trim[at], exponent);
    }

    public static Chip Chip { get; } = new("bmp390", [ComponentKind.Baro], [0x77, 0x76], FastestHz: 40, Start)
    {
        Id = new ChipId(ChipIdRegister, 0x60) { Relative = (0x50, "BMP388") },
        Spi = new SpiFraming(SpiMode.Mode0, DummyBytes: 1),
    };

    // It refuses the normal mode unless a conversion, here 19 ms, fits its rate.
    private static Measure Start(Registers registers, DeviceSetup setup)
    {
        registers[Power] = Asleep;
        Thread.Sleep(FallAsleepMs);
        var baro = new Bmp390(registers);
        registers[Oversampling] = PressureTimes8;
        registers[DataRate] = At50Hz;
        registers[Filter] = 0;
        registers[Power] = BothInNormalMode;
        registers.Keep(Power, BothInNormalMode);
        return baro.Read;
    }

    private Measurement? Read()
    {
        var data = _registers.Read(Status, stackalloc byte[7]);
        if ((data[0] & BothReady) != BothReady)
        {
            return null;
        }

        double raw = data[3] << 16 | data[2] << 8 | data[1];
        var warmth = (data[6] << 16 | data[5] << 8 | data[4]) - _t[0];
        var celsius = warmth * (_t[1] + warmth * _t[2]);
        var offset = _p[4] + celsius * (_p[5] + celsius * (_p[6] + celsius * _p[7]));
        var gain = _p[0] + celsius * (_p[1] + celsius * (_p[2] + celsius * _p[3]));
        var curve = _p[8] + celsius * _p[9] + raw * _p[10];
        return new Measurement { PressurePa = offset + raw * (gain + raw * curve), TemperatureC = celsius };
    }
}
