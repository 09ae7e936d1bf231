using System.Numerics;
using Iot.Device.Magnetometer;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

internal static class Ak8963
{
    private const byte WhoAmI = 0x00;
    private const byte Status2 = 0x09;
    private const byte Control = 0x0A;
    private const byte Sensitivity = 0x10;
    private const byte Overflow = 0x08;

    public static Chip Chip { get; } = new("ak8963", [ComponentKind.Mag], [0x0C, 0x0D, 0x0E, 0x0F], FastestHz: 50, Start)
    {
        Id = new ChipId(WhoAmI, 0x48),
        WhenLevel = new LevelRotation(RollDeg: 180, YawDeg: -90, Inside: Mpu.Mpu9250),
    };

    private static Measure Start(Registers registers, DeviceSetup setup)
    {
        // The binding reads the factory's sensitivities, of up to 1.5, only in a calibration that takes ten seconds.
        var compass = new Iot.Device.Magnetometer.Ak8963(registers) { MeasurementMode = MeasurementMode.FuseRomAccess };
        compass.MagnetometerAdjustment = new Vector3(Adjustment(0), Adjustment(1), Adjustment(2));
        compass.MeasurementMode = MeasurementMode.PowerDown;
        compass.OutputBitMode = OutputBitMode.Output16bit;
        compass.MeasurementMode = MeasurementMode.ContinuousMeasurement100Hz;
        registers.Keep(Control, 0x16);
        return () =>
        {
            // Left to itself the binding would spin for up to a second, and drop the overflow flag.
            if (!compass.HasDataToRead)
            {
                return null;
            }

            var field = compass.ReadMagnetometer(waitForData: false).Times(1);
            return (registers[Status2] & Overflow) == 0 ? new Measurement { FieldUt = field } : Measurement.FieldOverflow;
        };

        float Adjustment(int axis) => (registers[(byte)(Sensitivity + axis)] + 128) / 256f;
    }
}
