using System.Device.Spi;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>ST's magnetometer, at ±400 µT, converting 80 times a second in its quietest mode.</summary>
internal static class Lis3Mdl
{
    private const byte WhoAmI = 0x0F;
    private const byte Control1 = 0x20;
    private const byte Status = 0x27;
    private const byte Out = 0x28;

    // Without this bit in the register's number, it stays at that register.
    private const byte Step = 0x80;
    private const byte QuietestAt80Hz = 0xFC;
    private const byte FourGauss = 0x00;
    private const byte Continuous = 0x00;
    private const byte QuietestZ = 0x0C;
    private const byte BlockUpdate = 0x40;
    private const byte Ready = 0x08;

    private const double UtPerCount = 100.0 / 6842;

    public static Chip Chip { get; } = new("lis3mdl", [ComponentKind.Mag], [0x1C, 0x1E], FastestHz: 50,
        (registers, _) => Start(registers, counts => counts * UtPerCount))
    {
        Id = new ChipId(WhoAmI, 0x3D),
        Spi = new SpiFraming(SpiMode.Mode3, StepFlag: 0x40),
    };

    public static Measure Start(Registers registers, Func<Vec3, Vec3> fieldUtOf)
    {
        registers.Write([Control1 | Step, QuietestAt80Hz, FourGauss, Continuous, QuietestZ, BlockUpdate]);
        registers.Keep(Control1, QuietestAt80Hz);
        return () => (registers[Status] & Ready) == 0
            ? null
            : new Measurement { FieldUt = fieldUtOf(Counts.LowByteFirst(registers.Read(Out | Step, stackalloc byte[6]))) };
    }
}
