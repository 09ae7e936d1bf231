using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>At the temperature that it was trimmed at, where Bosch's compensation is a plain factor for each axis.</summary>
internal sealed class Bmm150Chip : ByteChip
{
    private const byte Id = 0x40;
    private const byte Out = 0x42;
    private const byte Hall = 0x48;
    private const byte Power = 0x4B;
    private const byte Mode = 0x4C;

    private const int TrimXy = 26;
    private const int TrimZ1 = 24_747;
    private const int TrimZ2 = 763;
    private const int TrimHall = 6600;
    private const double UtPerCountXy = (TrimXy + 160) / 512.0;
    private const double UtPerCountZ = 2048 / (TrimZ2 + TrimZ1 * (double)TrimHall / 32_768);

    public override void Sense(in Measurement truth)
    {
        // The lowest count of each axis means overflow.
        if ((Memory[Mode] >> 1 & 3) == 0)
        {
            Put(Out, Counts(truth.FieldUt.X / UtPerCountXy, bits: 13) << 3);
            Put(Out + 2, Counts(truth.FieldUt.Y / UtPerCountXy, bits: 13) << 3);
            Put(Out + 4, Counts(truth.FieldUt.Z / UtPerCountZ, bits: 15) << 1);
            Put(Hall, TrimHall << 2 | 1);
        }
    }

    protected override void PowerOn()
    {
        (Memory[Id], Memory[Mode]) = (0x32, 0x06);
        (Memory[0x64], Memory[0x65], Memory[0x70], Memory[0x71]) = (TrimXy, TrimXy, unchecked((byte)-3), 29);
        Put(0x68, TrimZ2);
        Put(0x6A, TrimZ1);
        Put(0x6C, TrimHall);
    }

    // While suspended it has no register but the one that wakes it.
    protected override void Set(byte register, byte value)
    {
        var wasAwake = (Memory[Power] & 1) == 1;
        if (register == Power || wasAwake)
        {
            base.Set(register, value);
        }

        if (!wasAwake && (Memory[Power] & 1) == 1)
        {
            StayBusy(milliseconds: 3);
        }
    }

    protected override byte Get(byte register)
    {
        var value = (Memory[Power] & 1) == 1 ? base.Get(register) : (byte)0;
        Memory[Hall] &= register == Hall + 1 ? (byte)0xFE : (byte)0xFF;
        return value;
    }
}
