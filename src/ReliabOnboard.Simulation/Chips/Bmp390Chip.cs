using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>Trimmed like a real BMP388. It finds its raw values by solving Bosch's compensation backwards.</summary>
internal sealed class Bmp390Chip : ByteChip
{
    private const byte Id = 0x00;
    private const byte Error = 0x02;
    private const byte Status = 0x03;
    private const byte PressureOut = 0x04;
    private const byte TemperatureOut = 0x07;
    private const byte Power = 0x1B;
    private const byte Oversampling = 0x1C;
    private const byte DataRate = 0x1D;
    private const byte Trim = 0x31;
    private const byte BothInNormalMode = 0x33;
    private const int MidScale = 1 << 23;

    private static readonly int[] T = [27_427, 18_776, -10];
    private static readonly int[] P = [-164, -2866, 35, 0, 25_578, 31_086, -13, -10, 17_322, 18, -60];
    private static readonly int[] TrimWidths = [2, 2, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 1, 1];

    protected override int SpiDummyBytes => 1;

    public override void Sense(in Measurement truth)
    {
        if (Memory[Power] == BothInNormalMode)
        {
            var rawTemperature = RawFor(truth.TemperatureC, 0, MidScale, static (raw, _) => Celsius(raw));
            Put(TemperatureOut, rawTemperature, length: 3);
            Put(PressureOut, RawFor(truth.PressurePa, Celsius(rawTemperature), MidScale, Pascals), length: 3);
            Memory[Status] = 0x70;
        }
    }

    protected override void PowerOn()
    {
        (Memory[Id], Memory[Status], Memory[Oversampling]) = (0x60, 0x10, 0x02);
        Put(PressureOut, MidScale, length: 3);
        Put(TemperatureOut, MidScale, length: 3);
        int register = Trim;
        foreach (var (value, width) in T.Concat(P).Zip(TrimWidths))
        {
            Put(register, value, width);
            register += width;
        }
    }

    protected override byte Get(byte register)
    {
        Memory[Status] &= register switch { PressureOut => 0xDF, TemperatureOut => 0xBF, _ => 0xFF };
        return base.Get(register);
    }

    // It stays asleep if a conversion would not fit its rate.
    protected override void Set(byte register, byte value)
    {
        var conversionUs = 234 + 392 + (2020 << (Memory[Oversampling] & 7)) + 163 + (2020 << (Memory[Oversampling] >> 3 & 7));
        var isRefused = register == Power && value >> 4 == 3 && conversionUs >= 5000 << Memory[DataRate];
        base.Set(register, isRefused ? (byte)(value & 0x0F) : value);
        Memory[Error] |= isRefused ? (byte)0x04 : (byte)0;
    }

    private static double Celsius(double raw) =>
        (raw - T[0] * 256.0) * T[1] / Math.Pow(2, 30) + Math.Pow(raw - T[0] * 256.0, 2) * T[2] / Math.Pow(2, 48);

    private static double Pascals(double raw, double t) =>
        P[4] * 8 + P[5] * t / 64 + P[6] * t * t / 256 + P[7] * t * t * t / 32_768
        + raw * ((P[0] - 16_384) / Math.Pow(2, 20) + (P[1] - 16_384) * t / Math.Pow(2, 29) + P[2] * t * t / Math.Pow(2, 32)
            + P[3] * t * t * t / Math.Pow(2, 37))
        + raw * raw * (P[8] + P[9] * t) / Math.Pow(2, 48) + raw * raw * raw * P[10] / Math.Pow(2, 65);
}
