using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in, the datasheets' physical values out, through the real drivers.</summary>
public sealed class InertialDatasheetTests
{
    // 2048 counts a g and 16.4 a degree a second, high byte first.
    [Theory]
    [InlineData("mpu6050", "68", "00", null)]
    [InlineData("mpu6050", "98", "03", "ICM-20689")]
    [InlineData("mpu6500", "70", "03", null)]
    [InlineData("mpu9250", "71", "03", null)]
    [InlineData("mpu9250", "73", "03", "MPU-9255")]
    public void An_MPU_reads_in_SI_units_with_its_filters_on(string chip, string id, string accelFilter, string? relative)
    {
        var registers = new PlainRegisters().Set(0x75, id);
        var driver = registers.Open(chip);
        Assert.Null(driver.Read());
        registers.Set(0x72, "000C  0800 F000 8000  00A4 F998 7FFF");

        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(1, -2, -16) * G, reading.AccelMps2, 1e-9);
        AssertNear(new Vec3(10, -100, 1998) * Degree, reading.GyroRadPerS, 0.02 * Degree);

        // 100 Hz, the 41 Hz filter, 2000 °/s, 16 g; both sensors in the FIFO.
        Assert.Equal(("09031818" + accelFilter, "78", relative), (registers.Get(0x19, 5), registers.Get(0x23), driver.Relative));
    }

    [Fact]
    public void An_MPU_9250_hands_its_magnetometer_over_to_the_bus()
    {
        var registers = new PlainRegisters().Set(0x75, "71");

        registers.Open("mpu9250");

        Assert.Equal(("02", "00"), (registers.Get(0x37), registers.Get(0x6A)));
    }

    // 0.732 mg and 0.07 °/s a count, low byte first. Y changes sign, since the chip's axes are left-handed. The
    // FIFO's first sample is discarded.
    [Fact]
    public void An_LSM9DS1_reads_by_the_datasheet_s_sensitivities_and_not_the_binding_s()
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, "68");
        var driver = registers.Open("lsm9ds1");
        Assert.Null(driver.Read());
        registers.Set(0x2F, "01").Set(0x18, "1027 18FC F0D8").Set(0x28, "E803 30F8 F0D8");
        Assert.Null(driver.Read());

        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(700, 70, -700) * Degree, reading.GyroRadPerS, 1e-5);
        AssertNear(new Vec3(0.732, 1.464, -7.32) * G, reading.AccelMps2, 1e-4);
        Assert.Equal(("78", "68"), (registers.Get(0x10), registers.Get(0x20)));
    }

    // 100 counts a m/s² and, without fusion, 32,768 for 2000 °/s.
    [Fact]
    public void A_BNO055_reads_without_fusion_at_16_g()
    {
        var registers = new PlainRegisters().Set(0x00, "A0");
        var driver = registers.Open("bno055");
        Assert.Equal(("05", "0F"), (registers.Get(0x3D), registers.Get(0x08)));
        registers.Set(0x08, "D503 9CFF 0000").Set(0x14, "0004 00F0 0040");

        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(9.81, -1, 0), reading.AccelMps2, 1e-5);
        AssertNear(new Vec3(62.5, -250, 1000) * Degree, reading.GyroRadPerS, 1e-5);
    }
}
