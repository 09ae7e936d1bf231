using Iot.Device.Bno055;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// Used as a plain IMU: its fusion modes fix the range at 4 g, and recalibrate in flight, which would hide a fault.
/// </summary>
internal static class Bno055
{
    private const byte ChipIdRegister = 0x00;
    private const byte Page = 0x07;
    private const byte AccelConfig = 0x08;
    private const byte GyroConfig = 0x0A;
    private const byte Mode = 0x3D;

    // The binding takes 16 counts for a degree a second. Without fusion the gyro's range is 32,768 counts, as Linux has it.
    private const double RadPerSPerUnit = 16 * 2000.0 / 32_768 * BindingVectors.RadPerDegree;

    public static Chip Chip { get; } = new("bno055", Chip.Imu, [0x28, 0x29], FastestHz: 100, (registers, _) =>
    {
        var imu = new Bno055Sensor(registers, OperationMode.Config);

        // ±16 g at 62.5 Hz and ±2000 °/s at 47 Hz, on the page that the binding does not reach.
        registers[Page] = 1;
        registers[AccelConfig] = 0x0F;
        registers[GyroConfig] = 0x18;
        registers[Page] = 0;
        imu.OperationMode = OperationMode.AccelerometerGyroscope;
        registers.Keep(Mode, (byte)OperationMode.AccelerometerGyroscope, mask: 0x0F);
        return () => new Measurement
        {
            AccelMps2 = imu.Accelerometer.Times(1),
            GyroRadPerS = imu.Gyroscope.Times(RadPerSPerUnit),
        };
    })
    {
        // A set-up that was cut short may have left the other page open.
        Id = new ChipId(ChipIdRegister, 0xA0, Wake: [Page, 0]),
    };
}
