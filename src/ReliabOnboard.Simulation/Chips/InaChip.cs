using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>What the battery monitors share.</summary>
internal abstract class InaChip : WordChip
{
    protected const byte Config = 0x00;
    protected const byte Shunt = 0x01;
    protected const byte Bus = 0x02;

    protected bool IsContinuous => (Memory[Config] & 7) == 7;

    protected override void Set(byte register, ushort value)
    {
        Memory[register] = value;
        if (register == Config && value >= 0x8000)
        {
            Reset();
        }
    }
}

internal sealed class Ina219Chip(double shuntOhms) : InaChip
{
    public override void Sense(in Measurement truth)
    {
        if (IsContinuous)
        {
            var (shuntLimitV, busLimitV) = (0.04 * (1 << (Memory[Config] >> 11 & 3)), (Memory[Config] & 0x2000) != 0 ? 32 : 16);
            Memory[Shunt] = (ushort)Counts(Math.Clamp(truth.CurrentA * shuntOhms, -shuntLimitV, shuntLimitV) / 10e-6);
            Memory[Bus] = (ushort)(Counts(Math.Clamp(truth.VoltageV, 0, busLimitV) / 4e-3) << 3 | 0x02);
        }
    }

    protected override void PowerOn() => Memory[Config] = 0x399F;
}

internal sealed class Ina236Chip(double shuntOhms) : InaChip
{
    private const byte Current = 0x04;
    private const byte Calibration = 0x05;
    private const byte MaskEnable = 0x06;
    private const byte DeviceId = 0x3F;

    public override void Sense(in Measurement truth)
    {
        if (IsContinuous)
        {
            var shuntCounts = Counts(truth.CurrentA * shuntOhms / 2.5e-6);
            Memory[Shunt] = (ushort)shuntCounts;
            Memory[Current] = (ushort)Counts(shuntCounts * (double)Memory[Calibration] / 2048);
            Memory[Bus] = (ushort)Counts(Math.Max(0, truth.VoltageV) / 1.6e-3);
            Memory[MaskEnable] = 0x08;
        }
    }

    protected override void PowerOn() => (Memory[Config], Memory[DeviceId]) = (0x4127, 0xA080);

    // Reading the flags clears the one that tells of a new conversion.
    protected override ushort Get(byte register) =>
        register == MaskEnable ? Interlocked.Exchange(ref Memory[MaskEnable], 0) : base.Get(register);
}
