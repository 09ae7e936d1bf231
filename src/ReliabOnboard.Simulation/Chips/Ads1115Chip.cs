using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>With a pressure sensor on one input, and the others grounded.</summary>
internal sealed class Ads1115Chip(int input, double paPerVolt, double zeroV) : WordChip
{
    private const byte Conversion = 0x00;
    private const byte Config = 0x01;
    private const int SingleShot = 0x0100;

    private static readonly double[] FullScaleV = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];

    public override void Sense(in Measurement truth)
    {
        if ((Memory[Config] & SingleShot) == 0)
        {
            var volts = (Memory[Config] >> 12 & 7) == 4 + input ? zeroV + truth.DynamicPa / paPerVolt : 0;
            Memory[Conversion] = (ushort)Counts(volts / FullScaleV[Memory[Config] >> 9 & 7] * 32_768);
        }
    }

    protected override void PowerOn() => Memory[Config] = 0x8583;

    // The top bit reads 1 while it is idle, which it never is in continuous mode.
    protected override void Set(byte register, ushort value) =>
        Memory[register] = register != Config ? value : (ushort)((value & SingleShot) != 0 ? value | 0x8000 : value & 0x7FFF);
}
