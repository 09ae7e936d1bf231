using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>
/// With made-up coefficients of the usual size, which are for its external thermometer. Like some real ones it reads 40 °C too
/// warm until it gets Infineon's remedy. Its first conversion is a pressure alone.
/// </summary>
internal sealed class Dps310Chip : ByteChip
{
    private const byte PressureOut = 0x00;
    private const byte TemperatureOut = 0x03;
    private const byte PressureConfig = 0x06;
    private const byte TemperatureConfig = 0x07;
    private const byte Mode = 0x08;
    private const byte SoftReset = 0x0C;
    private const byte ProductId = 0x0D;
    private const byte Unlock = 0x0E;
    private const byte Coefficients = 0x10;
    private const byte CoefficientSource = 0x28;
    private const byte ThermometerGain = 0x62;
    private const byte PressureReady = 0x10;
    private const byte TemperatureReady = 0x20;

    private const int C0 = 204, C1 = -261, C00 = 80_469, C10 = -54_769;
    private const int C01 = -2803, C11 = 1313, C20 = -10_721, C21 = 147, C30 = -1266;

    private static readonly int[] FullScales = [524_288, 1_572_864, 3_670_016, 7_864_320, 253_952, 516_096, 1_040_384, 2_088_960];

    private bool _hasConverted;

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Mode] & 7) != 7)
        {
            return;
        }

        var (kP, kT) = (FullScales[Memory[PressureConfig] & 7], FullScales[Memory[TemperatureConfig] & 7]);
        var t = (truth.TemperatureC - C0 / 2.0) / C1;
        var raw = RawFor(truth.PressurePa, (T: t, K: (double)kP), 0, static (raw, at) => Pascals(raw / at.K, at.T));
        Put(PressureOut, raw, length: 3, bigEndian: true);
        Memory[Mode] |= PressureReady;
        if (_hasConverted)
        {
            var isRight = Memory[TemperatureConfig] >= 0x80 && Memory[ThermometerGain] == 0x02;
            Put(TemperatureOut, Counts((isRight ? t : t + 40.0 / C1) * kT, bits: 24), length: 3, bigEndian: true);
            Memory[Mode] |= TemperatureReady;
        }

        _hasConverted = true;
    }

    protected override void PowerOn()
    {
        (Memory[ProductId], Memory[Mode], Memory[CoefficientSource], _hasConverted) = (0x10, 0xC0, 0x80, false);
        Put(Coefficients, C0 << 12 | C1 & 0xFFF, length: 3, bigEndian: true);
        Put(Coefficients + 3, C00 >> 4, bigEndian: true);
        Put(Coefficients + 5, (C00 & 0x0F) << 20 | C10 & 0xFFFFF, length: 3, bigEndian: true);
        foreach (var (index, value) in new[] { C01, C11, C20, C21, C30 }.Index())
        {
            Put(Coefficients + 8 + 2 * index, value, bigEndian: true);
        }
    }

    protected override byte Get(byte register)
    {
        Memory[Mode] &= (byte)~(register switch { PressureOut => PressureReady, TemperatureOut => TemperatureReady, _ => 0 });
        return base.Get(register);
    }

    protected override void Set(byte register, byte value)
    {
        if (register == SoftReset && (value & 0x0F) == 0x09)
        {
            Reset();
            StayBusy(milliseconds: 40);
        }
        else if (register != ThermometerGain || (Memory[Unlock], Memory[Unlock + 1]) is (0xA5, 0x96))
        {
            base.Set(register, register == Mode ? (byte)(Memory[Mode] & 0xF0 | value & 7) : value);
        }
    }

    private static double Pascals(double p, double t) =>
        C00 + C10 * p + C20 * p * p + C30 * p * p * p + C01 * t + C11 * t * p + C21 * t * p * p;
}
