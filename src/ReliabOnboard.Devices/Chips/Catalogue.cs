namespace ReliabOnboard.Devices.Chips;

internal static class Catalogue
{
    /// <summary>Where chips share an address, their ids are asked for in this order.</summary>
    public static IReadOnlyList<Chip> Chips { get; } =
    [
        Icm42688P.Chip, Lsm6Dsox.Chip, Mpu.Mpu6050, Mpu.Mpu6500, Mpu.Mpu9250, Lsm9Ds1.Inertial, Bno055.Chip,
        Mmc5983Ma.Chip, Lis3Mdl.Chip, Ak8963.Chip, Hmc5883L.Chip, Bmm150.Chip, Lsm9Ds1.Magnetic,
        Bmx280.Bmp280, Bmx280.Bme280, Bmp390.Chip, Dps310.Chip, Lps22Hb.Chip, Lps25H.Chip,
        Ina.Ina219, Ina.Ina236, Ads1115Pitot.Chip,
    ];
}
