using Iot.Device.Lsm9Ds1;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// Two chips in one package. The binding takes full scale for 32,768 counts, which the datasheet's sensitivities are not.
/// Both are given in the axes of the accelerometer's X and Z arrows.
/// </summary>
internal static class Lsm9Ds1
{
    private const byte WhoAmI = 0x0F;
    private const byte GyroControl1 = 0x10;
    private const byte Control8 = 0x22;
    private const byte MagControl1 = 0x20;
    private const byte MagControl3 = 0x22;
    private const byte MagStatus = 0x27;
    private const byte MagReady = 0x08;

    // The binding's counts for one of its units, times the datasheet's worth of a count.
    private const double Mps2PerUnit = 2048 * 0.732e-3 * Atmosphere.GravityMps2;
    private const double RadPerSPerUnit = 16 * 0.070 * BindingVectors.RadPerDegree;
    private const double UtPerUnit = 8192 * 0.014;

    public static Chip Inertial { get; } = new("lsm9ds1", Chip.Imu, [0x6B, 0x6A], FastestHz: 100, (registers, _) =>
    {
        // Hold each value until both its bytes are read, and step through the registers.
        registers[Control8] = 0x44;
        var imu = new Lsm9Ds1AccelerometerAndGyroscope(registers, AccelerationScale.Scale16G, AngularRateScale.Scale2000Dps);
        registers.Keep(GyroControl1, 0x78);
        return () => new Measurement
        {
            AccelMps2 = RightHanded(imu.Acceleration.Times(Mps2PerUnit)),
            GyroRadPerS = RightHanded(imu.AngularRate.Times(RadPerSPerUnit)),
        };
    })
    { Id = new ChipId(WhoAmI, 0x68) };

    public static Chip Magnetic { get; } = new("lsm9ds1_mag", [ComponentKind.Mag], [0x1E, 0x1C], FastestHz: 50, (registers, _) =>
    {
        var compass = new Lsm9Ds1Magnetometer(registers, MagneticInductionScale.Scale04G);

        // The binding's settings again, with the address bit that a write of several needs, and with block update.
        registers.Write([MagControl1 | 0x80, 0xFC, 0x00, 0x00, 0x0C, 0x40]);
        registers.Keep(MagControl3, 0x00);
        return () =>
        {
            if ((registers[MagStatus] & MagReady) == 0)
            {
                return null;
            }

            // Its X points against the accelerometer's.
            var field = RightHanded(compass.MagneticInduction.Times(UtPerUnit));
            return new Measurement { FieldUt = field with { X = -field.X } };
        };
    })
    { Id = new ChipId(WhoAmI, 0x3D) };

    private static Vec3 RightHanded(Vec3 value) => value with { Y = -value.Y };
}
