using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

internal sealed class Hmc5883LChip : ByteChip
{
    private const byte ConfigA = 0x00;
    private const byte ConfigB = 0x01;
    private const byte Mode = 0x02;
    private const byte Out = 0x03;
    private const byte Id = 0x0A;

    private static readonly int[] CountsPerGauss = [1370, 1090, 820, 660, 440, 390, 330, 230];
    private static readonly int[] AxisOrder = [0, 2, 1];

    public override void Sense(in Measurement truth)
    {
        for (var i = 0; i < AxisOrder.Length && (Memory[Mode] & 3) == 0; i++)
        {
            var counts = Counts(truth.FieldUt[AxisOrder[i]] / 100 * CountsPerGauss[Memory[ConfigB] >> 5]);
            Put(Out + 2 * i, counts is >= -2048 and <= 2047 ? counts : -4096, bigEndian: true);
        }
    }

    protected override void PowerOn()
    {
        (Memory[ConfigA], Memory[ConfigB], Memory[Mode]) = (0x10, 0x20, 0x01);
        "H43"u8.CopyTo(Memory.AsSpan(Id));
    }
}
