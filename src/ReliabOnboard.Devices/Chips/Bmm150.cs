using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

internal static class Bmm150
{
    private const byte ChipIdRegister = 0x40;
    private const byte Power = 0x4B;
    private const byte Mode = 0x4C;
    private const byte RepetitionsXy = 0x51;
    private const byte RepetitionsZ = 0x52;
    private const byte NormalAt30Hz = 0x38;

    public static Chip Chip { get; } = new("bmm150", [ComponentKind.Mag], [0x13, 0x10, 0x11, 0x12], FastestHz: 25, Start)
    {
        Id = new ChipId(ChipIdRegister, 0x32, Wake: [Power, 1]),
        WhenLevel = new LevelRotation(RollDeg: 180),
    };

    private static Measure Start(Registers registers, DeviceSetup setup)
    {
        // The binding leaves it at 10 Hz and its noisiest. This is the datasheet's regular preset.
        var compass = new Iot.Device.Bmp180.Bmm150(registers);
        registers[RepetitionsXy] = 4;
        registers[RepetitionsZ] = 14;
        registers[Mode] = NormalAt30Hz;
        registers.Keep(Mode, NormalAt30Hz);
        return () =>
        {
            // Left to itself the binding would spin for up to a second.
            if (!compass.HasDataToRead)
            {
                return null;
            }

            try
            {
                var field = compass.ReadMagnetometer(waitForData: false);
                return new Measurement
                {
                    FieldUt = new Vec3(field.FieldX.Microteslas, field.FieldY.Microteslas, field.FieldZ.Microteslas),
                };
            }
            catch (ArgumentException)
            {
                // The binding marks an overflow with NaN, which its own units refuse.
                return Measurement.FieldOverflow;
            }
        };
    }
}
