using System.Device.I2c;
using Iot.Device.Imu;

namespace ReliabOnboard.Devices.Chips;

/// <summary>InvenSense's IMUs, at ±16 g and ±2000 °/s.</summary>
internal static class Mpu
{
    private const byte GyroConfig = 0x1B;
    private const byte IntPinConfig = 0x37;
    private const byte AccelOut = 0x3B;
    private const byte UserControl = 0x6A;
    private const byte WhoAmI = 0x75;
    private const byte Bypass = 0x02;

    public static Chip Mpu6050 { get; } = Describe("mpu6050", 0x68, device => new Mpu6050(device));

    public static Chip Mpu6500 { get; } = Describe("mpu6500", 0x70, device => new Mpu6500(device));

    public static Chip Mpu9250 { get; } = Describe("mpu9250", 0x71, device => new Mpu9250(device));

    private static Chip Describe(string name, byte id, Func<I2cDevice, Mpu6050> bind) =>
        new(name, Chip.Imu, [0x68, 0x69], FastestHz: 400, (registers, setup) => Start(bind(registers), registers, setup))
        {
            Id = new ChipId(WhoAmI, id),
        };

    // The sample rate divider stays 0, because the binding divides the readings by it.
    private static Measure Start(Mpu6050 imu, Registers registers, DeviceSetup setup)
    {
        // The bandwidth comes first: its setter garbles any range but the smallest.
        imu.GyroscopeBandwidth = setup.RateHz switch
        {
            >= 200 => GyroscopeBandwidth.Bandwidth0092Hz,
            >= 100 => GyroscopeBandwidth.Bandwidth0041Hz,
            _ => GyroscopeBandwidth.Bandwidth0020Hz,
        };

        // The 6050 has one filter for both. The others take the gyro's codes; the binding's own set the bit that bypasses it.
        if (imu is Mpu6500)
        {
            imu.AccelerometerBandwidth = (AccelerometerBandwidth)imu.GyroscopeBandwidth;
        }

        imu.GyroscopeRange = GyroscopeRange.Range2000Dps;
        imu.AccelerometerRange = AccelerometerRange.Range16G;

        // This puts a 9250's own AK8963 on the bus, where it is a device like any other.
        if (imu is Mpu9250)
        {
            registers[UserControl] = 0;
            registers[IntPinConfig] = Bypass;
        }

        registers.Keep(GyroConfig, (byte)GyroscopeRange.Range2000Dps << 3);
        return () =>
        {
            registers.Latch(AccelOut, 14);
            return new Measurement
            {
                // Already m/s², though documented as g.
                AccelMps2 = imu.GetAccelerometer().Times(1),
                GyroRadPerS = imu.GetGyroscopeReading().Times(BindingVectors.RadPerDegree),
            };
        };
    }
}
