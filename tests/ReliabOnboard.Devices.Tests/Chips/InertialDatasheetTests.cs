using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in, the datasheets' physical values out, through the real bindings.</summary>
public sealed class InertialDatasheetTests
{
    private const double G = 9.80665;
    private const double Degree = Math.PI / 180;

    // 2048 counts a g and 16.4 a degree a second, high byte first.
    [Theory]
    [InlineData("mpu6050", "68", "00")]
    [InlineData("mpu6500", "70", "03")]
    [InlineData("mpu9250", "71", "03")]
    public void An_MPU_reads_in_SI_units_with_its_filters_on(string chip, string id, string accelFilter)
    {
        var registers = new PlainRegisters().Set(0x75, id).Set(0x49, "48");
        var driver = registers.Open(chip);
        registers.Set(0x3B, "0800 F000 8000  0000  00A4 F998 7FFF");

        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(1, -2, -16) * G, reading.AccelMps2, 0.01);
        AssertNear(new Vec3(10, -100, 1998) * Degree, reading.GyroRadPerS, 2.1 * Degree);
        Assert.Equal(-100 * Degree, reading.GyroRadPerS.Y, 0.11 * Degree);

        // No divider, the 41 Hz filter, 2000 °/s, 16 g.
        Assert.Equal("00031818" + accelFilter, registers.Get(0x19, 5));
        Assert.Equal([(0x3B, 14)], registers.Reads.Where(read => read.First is >= 0x3B and < 0x49));
    }

    [Fact]
    public void An_MPU_9250_hands_its_magnetometer_over_to_the_bus()
    {
        var registers = new PlainRegisters().Set(0x75, "71").Set(0x49, "48");

        registers.Open("mpu9250");

        Assert.Equal(("02", "00"), (registers.Get(0x37), registers.Get(0x6A)));
    }

    // 0.732 mg and 0.07 °/s a count, low byte first. Y changes sign, since the chip's axes are left-handed.
    [Fact]
    public void An_LSM9DS1_reads_by_the_datasheet_s_sensitivities_and_not_the_binding_s()
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, "68");
        var driver = registers.Open("lsm9ds1");
        registers.Set(0x18, "1027 18FC F0D8").Set(0x28, "E803 30F8 F0D8");

        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(700, 70, -700) * Degree, reading.GyroRadPerS, 1e-5);
        AssertNear(new Vec3(0.732, 1.464, -7.32) * G, reading.AccelMps2, 1e-4);
        Assert.Equal(("78", "68"), (registers.Get(0x10), registers.Get(0x20)));
    }

    // 100 counts a m/s² and 16 a degree a second.
    [Fact]
    public void A_BNO055_reads_without_fusion_at_16_g()
    {
        var registers = new PlainRegisters().Set(0x00, "A0");
        var driver = registers.Open("bno055");
        Assert.Equal(("05", "0F"), (registers.Get(0x3D), registers.Get(0x08)));
        registers.Set(0x08, "D503 9CFF 0000").Set(0x14, "1000 C0F9 007D");

        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(9.81, -1, 0), reading.AccelMps2, 1e-5);
        AssertNear(new Vec3(1, -100, 2000) * Degree, reading.GyroRadPerS, 1e-5);
    }
}
