using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>What ST's barometers share.</summary>
internal abstract class LpsChip : ByteChip
{
    protected const byte WhoAmI = 0x0F;

    protected const byte PressureOut = 0x28;
    protected const byte TemperatureOut = 0x2B;

    private const byte Status = 0x27;

    protected override byte PointerMask => 0x7F;

    protected void Convert(double pressurePa, double temperatureCounts)
    {
        Put(PressureOut, Counts(pressurePa / 100 * 4096, bits: 24), length: 3);
        Put(TemperatureOut, Counts(temperatureCounts));
        Memory[Status] = 0x03;
    }

    protected override byte Get(byte register)
    {
        Memory[Status] = register == PressureOut + 2 ? (byte)0 : Memory[Status];
        return base.Get(register);
    }
}

/// <summary>With block update, a read of any output holds them all until the pressure's top byte is read.</summary>
internal sealed class Lps22HbChip : LpsChip
{
    private const byte Control1 = 0x10;
    private const byte Control2 = 0x11;
    private const byte AutoIncrement = 0x10;
    private const byte SoftReset = 0x04;
    private const byte BlockUpdate = 0x02;

    private bool _isHeld;

    public override void Sense(in Measurement truth)
    {
        if (Memory[Control1] >> 4 != 0 && !_isHeld)
        {
            Convert(truth.PressurePa, truth.TemperatureC * 100);
        }
    }

    protected override void PowerOn() => (Memory[WhoAmI], Memory[Control2], _isHeld) = (0xB1, AutoIncrement, false);

    protected override byte Get(byte register)
    {
        if (register is >= PressureOut and <= TemperatureOut + 1)
        {
            _isHeld = (Memory[Control1] & BlockUpdate) != 0 && register != PressureOut + 2;
        }

        return base.Get(register);
    }

    protected override bool Steps(byte pointer) => (Memory[Control2] & AutoIncrement) != 0;

    protected override void Set(byte register, byte value)
    {
        base.Set(register, value);
        if (register == Control2 && (value & SoftReset) != 0)
        {
            Reset();
        }
    }
}

internal sealed class Lps25HChip : LpsChip
{
    private const byte Control1 = 0x20;

    public override void Sense(in Measurement truth)
    {
        // Powered, and with a data rate.
        if (Memory[Control1] >= 0x90)
        {
            Convert(truth.PressurePa, (truth.TemperatureC - 42.5) * 480);
        }
    }

    protected override void PowerOn() => Memory[WhoAmI] = 0xBD;

    protected override bool Steps(byte pointer) => pointer >= 0x80;
}
