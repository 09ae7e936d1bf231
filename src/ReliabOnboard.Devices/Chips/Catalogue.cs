namespace ReliabOnboard.Devices.Chips;

internal static class Catalogue
{
    public static IReadOnlyList<Chip> Chips { get; } =
    [
        Mpu.Mpu6050, Mpu.Mpu6500, Mpu.Mpu9250, Lsm9Ds1.Inertial, Bno055.Chip,
        Ak8963.Chip, Hmc5883L.Chip, Bmm150.Chip, Lsm9Ds1.Magnetic,
        Bmx280.Bmp280, Bmx280.Bme280, Lps22Hb.Chip, Lps25H.Chip,
        Ina.Ina219, Ina.Ina236, Ads1115Pitot.Chip,
    ];
}
