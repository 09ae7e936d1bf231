using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in and physical values out, by the makers' own figures and with no emulator.</summary>
public sealed class CurrentPartsTests
{
    // The datasheet has no example, but 2048 counts a g and 16.4 a degree a second, high byte first. The first packet is from
    // a gyro that has not started.
    [Fact]
    public void An_ICM_42688_P_s_packets_are_read_and_a_malformed_one_is_not()
    {
        var registers = new PlainRegisters().Set(0x75, "47").Set(0x4D, "91");
        var driver = registers.Open("icm42688p");
        Assert.Equal(("51" + "0F" + "07" + "07", "40", "47"), (registers.Get(0x4D, 4), registers.Get(0x16), registers.Get(0x5F)));
        Assert.Equal(("0101F0", "0201F0", "00"), (registers.Get(0x0C, 3), registers.Get(0x03, 3), registers.Get(0x76)));
        Assert.Null(driver.Read());

        registers.Set(0x2E, "0020  68 0000 0000 0800 8000 8000 8000 10 0000  68 0800 F000 7FFF 00A4 F998 0000 0F 0F0F");
        var reading = Assert.Single(driver.ReadAll().ToArray());

        AssertNear(new Vec3(1, -2, 16) * G, reading.AccelMps2, 0.01);
        AssertNear(new Vec3(10, -100, 0) * Degree, reading.GyroRadPerS, 1e-9);
        registers.Set(0x30, "FF");
        Assert.Throws<IOException>(() => driver.Read());
    }

    // ST's examples (AN5192, tables 20 and 21), which are for ranges an eighth of ours. Tag 1 is the gyro's and 2 the
    // accelerometer's, in either order.
    [Theory]
    [InlineData("09 A42C 4959 0000  11 6916 0940 0000", 1)]
    [InlineData("14 97E9 F7BF 0000  0C 5CD3 B7A6 0000", -1)]
    public void An_LSM6DSOX_gives_ST_s_examples(string words, int sign)
    {
        var registers = new PlainRegisters().Set(0x0F, "6C");
        var driver = registers.Open("lsm6dsox");
        Assert.Null(driver.Read());
        Assert.Equal(("565C44", "5506"), (registers.Get(0x10, 3), registers.Get(0x09, 2)));

        registers.Set(0x3A, "02 00").Set(0x78, words);
        var reading = driver.Read()!.Value;

        AssertNear(new Vec3(100, 200, 0) * (8 * sign * Degree), reading.GyroRadPerS, 0.07 * Degree);
        AssertNear(new Vec3(0.35, 1, 0) * (8 * sign * G), reading.AccelMps2, 0.0005 * G);
    }

    [Fact]
    public void An_LSM6DSOX_that_was_left_measuring_is_powered_down_before_its_reset()
    {
        var registers = new PlainRegisters().Set(0x0F, "6C 66 6C 44");
        List<string> states = [];
        registers.AfterWrite = () => states.Add(registers.Get(0x10, 3));

        registers.Open("lsm6dsox");

        Assert.Equal("000001", states.Find(state => state.EndsWith("01", StringComparison.Ordinal)));
    }

    // The datasheet has no example, so the results are those of Bosch's BMP3 API 2.0.6. The first row is a real BMP388's trim
    // and reading, from the tests of elixir-sensors/bmp3xx.
    [Theory]
    [InlineData("50", "236B5849F65CFFCEF42300EA636E79F3F6AA4312C4", "979F6D 73D885", 100_876.0063, 30.49931)]
    [InlineData("60", "236B5849F65CFFCEF42300EA636E79F3F6AA4312C4", "00008A 00005A", 62_458.6155, -19.68342)]
    [InlineData("60", "6A6C2C4CF9E11B7A150601C84BB95A03FAF10E07F5", "00008A 00005A", 72_363.2597, -21.95237)]
    [InlineData("60", "6A6C2C4CF9E11B7A150601C84BB95A03FAF10E07F5", "000070 000098", 102_256.1589, 51.67244)]
    public void A_BMP390_is_compensated_as_by_Bosch_s_driver(string id, string trim, string data, double pa, double celsius)
    {
        var registers = new PlainRegisters().Set(0x00, id).Set(0x31, trim);
        var driver = registers.Open("bmp390");
        Assert.Equal(("330302", id == "50" ? "BMP388" : null), (registers.Get(0x1B, 3), driver.Relative));
        Assert.Null(driver.Read());

        registers.Set(0x03, "70" + data);
        var reading = driver.Read()!.Value;

        Assert.Equal(pa, reading.PressurePa, 0.001);
        Assert.Equal(celsius, reading.TemperatureC, 0.0001);
    }

    // The datasheet has no example, so the results are those of Infineon's Arduino library 1.0.8, in single precision.
    [Theory]
    [InlineData("0C8EFC 13880F3CB0 F830 03E8 D8F0 00A0 FB50", "C40000 1E0000", 102_035, 35)]
    [InlineData("0CCEFB 13A55F2A0F F50D 0521 D61F 0093 FB0E", "D1A3B7 2469F1", 99_103.297, 22.7999)]
    [InlineData("0CCEFB 13A55F2A0F F50D 0521 D61F 0093 FB0E", "0F3C5A 31B2E7", 72_249.008, -6.0950)]
    public void A_DPS310_is_compensated_as_by_Infineon_s_driver_once_it_has_a_temperature(
        string coefficients, string data, double pa, double celsius)
    {
        var registers = new PlainRegisters().Set(0x0D, "10").Set(0x08, "C0").Set(0x28, "80").Set(0x10, coefficients);
        var driver = registers.Open("dps310");
        Assert.Equal("53C307", registers.Get(0x06, 3));

        registers.Set(0x00, data).Set(0x08, "D7");
        Assert.Null(driver.Read());
        registers.Set(0x08, "F7");
        var reading = driver.Read()!.Value;

        Assert.Equal(pa, reading.PressurePa, 0.01);
        Assert.Equal(celsius, reading.TemperatureC, 0.0001);
    }

    // The datasheet's 16,384 counts a gauss about 131,072. With an offset of 4096 on X, the field is 8192, −4095 and 1026.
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

    // ST's examples (AN4602, table 11).
    [Theory]
    [InlineData("E86A 7435 BA1A", 4, 2, 1)]
    [InlineData("5D0D 0000 A3F2", 0.5, 0, -0.5)]
    [InlineData("46E5 8CCA 1895", -1, -2, -4)]
    public void An_LIS3MDL_gives_ST_s_examples(string data, double xGauss, double yGauss, double zGauss)
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, "3D");
        var driver = registers.Open("lis3mdl");
        Assert.Equal("FC00000C40", registers.Get(0x20, 5));
        Assert.Null(driver.Read());

        registers.Set(0x27, "08" + data);

        AssertNear(new Vec3(xGauss, yGauss, zGauss) * 100, driver.Read()!.Value.FieldUt, 1e-9);
    }
}
