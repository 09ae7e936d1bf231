using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>A chip as the bus sees it. It converts only in the mode and range that its registers were given.</summary>
internal abstract class EmulatedChip
{
    /// <summary>The rate at which it is set to fill its FIFO; null for a chip that has none.</summary>
    public virtual double? QueuedHz => null;

    public static EmulatedChip Of(DeviceSetup device)
    {
        EmulatedChip chip = device.Chip.Name switch
        {
            "icm42688p" => new Icm42688PChip(),
            "lsm6dsox" => new Lsm6DsoxChip(),
            "mmc5983ma" => new Mmc5983MaChip(),
            "lis3mdl" => new Lis3MdlChip(isInAnLsm9Ds1: false),
            "bmp390" => new Bmp390Chip(),
            "dps310" => new Dps310Chip(),
            "mpu6050" => new MpuChip(0x68),
            "mpu6500" => new MpuChip(0x70),
            "mpu9250" => new MpuChip(0x71),
            "lsm9ds1" => new Lsm9Ds1Chip(),
            "lsm9ds1_mag" => new Lis3MdlChip(isInAnLsm9Ds1: true),
            "bno055" => new Bno055Chip(),
            "ak8963" => new Ak8963Chip(),
            "hmc5883l" => new Hmc5883LChip(),
            "bmm150" => new Bmm150Chip(),
            "bmp280" => new Bmx280Chip(0x58),
            "bme280" => new Bmx280Chip(0x60),
            "lps22hb" => new Lps22HbChip(),
            "lps25h" => new Lps25HChip(),
            "ina219" => new Ina219Chip(device[Ina.ShuntOhms]),
            "ina236" => new Ina236Chip(device[Ina.ShuntOhms]),
            "ads1115" => new Ads1115Chip(
                (int)device[Ads1115Pitot.Input], device[Ads1115Pitot.PaPerVolt], device[Ads1115Pitot.ZeroVolts]),
            var other => throw new NotSupportedException($"The {other} has no emulator."),
        };
        chip.Reset();
        return chip;
    }

    /// <summary>Puts the registers as they are at power-on.</summary>
    public abstract void Reset();

    /// <summary>One conversion of what is truly there.</summary>
    public abstract void Sense(in Measurement truth);

    public abstract void Write(ReadOnlySpan<byte> bytes);

    public abstract void Read(Span<byte> bytes);

    /// <summary>What a converter with so many bits, sign included, gives.</summary>
    protected static int Counts(double value, int bits = 16) =>
        (int)Math.Clamp(Math.Round(value), -(1 << bits - 1), (1 << bits - 1) - 1);
}
