using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in and physical values out, by the figures of other people's drivers and with no emulator.</summary>
public sealed class CurrentPartsTests
{
    private const double G = 9.80665;
    private const double Degree = Math.PI / 180;

    // 2048 counts a g and 16.4 a degree a second, high byte first. The first packet is from a gyro that has not started.
    [Fact]
    public void An_ICM_42688_P_s_packets_are_read_and_a_malformed_one_is_not()
    {
        var registers = new PlainRegisters().Set(0x75, "47").Set(0x4D, "91");
        var driver = registers.Open("icm42688p");
        Assert.Equal(("51" + "0F" + "07" + "07", "40", "07"), (registers.Get(0x4D, 4), registers.Get(0x16), registers.Get(0x5F)));
        Assert.Equal(("0101F0", "0201F0", "00"), (registers.Get(0x0C, 3), registers.Get(0x03, 3), registers.Get(0x76)));
        Assert.Null(driver.Read());

        registers.Set(0x2E, "0020  68 0000 0000 0800 8000 8000 8000 10 0000  68 0800 F000 7FFF 00A4 F998 0000 0F 0F0F");
        var reading = Assert.Single(driver.ReadAll().ToArray());

        AssertNear(new Vec3(1, -2, 16) * G, reading.AccelMps2, 0.01);
        AssertNear(new Vec3(10, -100, 0) * Degree, reading.GyroRadPerS, 1e-9);
        registers.Set(0x30, "FF");
        Assert.Throws<IOException>(() => driver.Read());
    }

    // 0.488 mg and 0.07 °/s a count, low byte first. Tag 1 is the gyro's and 2 the accelerometer's, in either order.
    [Theory]
    [InlineData("09 1027 18FC F0D8  11 E803 30F8 F0D8")]
    [InlineData("14 E803 30F8 F0D8  0C 1027 18FC F0D8")]
    public void An_LSM6DSOX_s_tagged_words_are_paired(string words)
    {
        var registers = new PlainRegisters().Set(0x0F, "6C");
        var driver = registers.Open("lsm6dsox");
        Assert.Null(driver.Read());
        Assert.Equal(("565C44", "5506"), (registers.Get(0x10, 3), registers.Get(0x09, 2)));

        registers.Set(0x3A, "02 00").Set(0x78, words);
        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(700, -70, -700) * Degree, reading.GyroRadPerS, 1e-9);
        AssertNear(new Vec3(0.488, -0.976, -4.88) * G, reading.AccelMps2, 1e-9);
    }

    // A real BMP388's trim and reading, with the results that the tests of elixir-sensors/bmp3xx give for them.
    [Theory]
    [InlineData("60", null)]
    [InlineData("50", "BMP388")]
    public void A_BMP390_is_compensated_as_another_driver_does_it(string id, string? relative)
    {
        var registers = new PlainRegisters().Set(0x00, id).Set(0x31, "236B5849F65CFFCEF42300EA636E79F3F6AA4312C4");
        var driver = registers.Open("bmp390");
        Assert.Equal(("330302", relative), (registers.Get(0x1B, 3), driver.Relative));
        Assert.Null(driver.Read());

        registers.Set(0x03, "70 979F6D 73D885");
        var reading = driver.Read()!.Value;

        Assert.Equal(100_876.006, reading.PressurePa, 0.001);
        Assert.Equal(30.4993, reading.TemperatureC, 0.0001);
    }

    // c0 200, c1 −260, c00 80,000, c10 −50,000, c01 −2000, c11 1000, c20 −10,000, c21 160 and c30 −1200. The raw values are
    // −1/2 and 1/4 of 7,864,320, so 80,000 + 25,000 − 2500 + 150 − 500 − 125 + 10 Pa, and 100 − 65 °C.
    [Fact]
    public void A_DPS310_is_compensated_by_its_coefficients_once_it_has_a_temperature()
    {
        var registers = new PlainRegisters().Set(0x0D, "10").Set(0x08, "C0").Set(0x28, "80")
            .Set(0x10, "0C8EFC 13880F3CB0 F830 03E8 D8F0 00A0 FB50");
        var driver = registers.Open("dps310");
        Assert.Equal("53C307", registers.Get(0x06, 3));

        registers.Set(0x00, "C40000 1E0000").Set(0x08, "D7");
        Assert.Null(driver.Read());
        registers.Set(0x08, "F7");

        Assert.Equal(new Measurement { PressurePa = 102_035, TemperatureC = 35 }, driver.Read());
    }

    // 16,384 counts a gauss about 131,072. With an offset of 4096 on X, the field is 8192, −4095 and 1026 counts.
    [Fact]
    public void An_MMC5983MA_gives_half_the_difference_between_set_and_reset()
    {
        var registers = new PlainRegisters().Set(0x2F, "30").Set(0x08, "01");
        var driver = registers.Open("mmc5983ma");
        List<string> commands = [];
        Measurement? Poll(string data)
        {
            registers.Set(0x00, data);
            var reading = driver.Read();
            commands.Add(registers.Get(0x09));
            return reading;
        }

        Assert.Equal([null, null, null, null], [Poll(""), Poll(""), Poll("8C00 7C00 8100 18"), Poll("")]);
        var reading = Poll("7C00 83FF 7EFF 38")!.Value;

        Assert.Equal(["08", "01", "10", "01", "08"], commands);
        AssertNear(new Vec3(8192, -4095, -1026) / 163.84, reading.FieldUt, 1e-9);
    }

    // 6842 counts a gauss, low byte first.
    [Fact]
    public void An_LIS3MDL_reads_at_4_gauss()
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, "3D");
        var driver = registers.Open("lis3mdl");
        Assert.Equal("FC00000C40", registers.Get(0x20, 5));
        Assert.Null(driver.Read());

        registers.Set(0x27, "08  BA1A A3F2 0000");

        AssertNear(new Vec3(100, -50, 0), driver.Read()!.Value.FieldUt, 1e-9);
    }
}
