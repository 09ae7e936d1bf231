using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>
/// Trimmed like the datasheet's example. It finds its raw values by solving the datasheet's compensation backwards.
/// </summary>
internal sealed class Bmx280Chip(byte id) : ByteChip
{
    private const byte Trim = 0x88;
    private const byte Id = 0xD0;
    private const byte SoftReset = 0xE0;
    private const byte MeasureControl = 0xF4;
    private const byte PressureOut = 0xF7;
    private const byte TemperatureOut = 0xFA;
    private const int Unconverted = 0x80000;

    private static readonly int[] T = [27_504, 26_435, -1000];
    private static readonly int[] P = [36_477, -10_685, 3024, 2855, 140, -7, 15_500, -14_600, 6000];

    public override void Sense(in Measurement truth)
    {
        var oversampling = Math.Min(Memory[MeasureControl] >> 2 & 7, 5);
        if ((Memory[MeasureControl] & 3) != 3 || oversampling == 0)
        {
            return;
        }

        // The fine temperature is T2·u + T3·u²/64, in 1/5120 °C.
        var rawTemperature = Math.Round(16_384 * Root(T[2] / 64.0, T[1], truth.TemperatureC * 5120) + 16 * T[0]);
        var u = rawTemperature / 16_384 - T[0] / 1024.0;
        var warmth = (T[1] * u + T[2] * u * u / 64) / 2 - 64_000;
        var offset = (warmth * warmth * P[5] / 32_768 + warmth * P[4] * 2) / 4 + P[3] * 65_536.0;
        var gain = (1 + (P[2] * warmth * warmth / 524_288 + P[1] * warmth) / 524_288 / 32_768) * P[0];
        var uncurvedPa = Root(P[8] / 34_359_738_368.0, 1 + P[7] / 524_288.0, truth.PressurePa - P[6] / 16.0);
        var rawPressure = 1_048_576 - offset / 4096 - uncurvedPa * gain / 6250;

        // Each doubling of the oversampling adds a bit to the first sixteen.
        var step = 1 << 5 - oversampling;
        PutRaw(PressureOut, Math.Round(rawPressure / step) * step);
        PutRaw(TemperatureOut, rawTemperature);
    }

    protected override void PowerOn()
    {
        Memory[Id] = id;
        foreach (var (index, value) in T.Concat(P).Index())
        {
            Put(Trim + 2 * index, value);
        }

        PutRaw(PressureOut, Unconverted);
        PutRaw(TemperatureOut, Unconverted);
    }

    protected override void Set(byte register, byte value)
    {
        base.Set(register, value);
        if (register == SoftReset && value == 0xB6)
        {
            Reset();
            StayBusy(milliseconds: 2);
        }
    }

    /// <summary>Of a·x² + b·x = y, the one near y / b.</summary>
    private static double Root(double a, double b, double y) => 2 * y / (b + Math.Sqrt(b * b + 4 * a * y));

    private void PutRaw(byte register, double raw) =>
        Put(register, (int)Math.Clamp(raw, 0, 0xFFFFF) << 4, length: 3, bigEndian: true);
}
