using Iot.Device.Hmc5883l;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

internal static class Hmc5883L
{
    private const byte ConfigB = 0x01;
    private const byte Data = 0x03;
    private const byte IdA = 0x0A;
    private const int Overflow = -4096;

    // 660 counts a gauss: ±250 µT, room for the earth's field and an airframe's.
    private const double UtPerCount = 100.0 / 660;

    public static Chip Chip { get; } = new("hmc5883l", [ComponentKind.Mag], [0x1E], FastestHz: 50, (registers, _) =>
    {
        var compass = new Hmc5883l(registers, Gain.Gain0660, MeasuringMode.Continuous, OutputRate.Rate75, SamplesAmount.Eight);

        // Not the mode register: reading that locks the data against the next conversion.
        registers.Keep(ConfigB, (byte)Gain.Gain0660 << 5);
        return () =>
        {
            registers.Latch(Data, 6);
            var counts = compass.DirectionVector;
            return counts.X == Overflow || counts.Y == Overflow || counts.Z == Overflow
                ? Measurement.FieldOverflow
                : new Measurement { FieldUt = counts.Times(UtPerCount) };
        };
    })
    { Id = new ChipId(IdA, (byte)'H') };
}
