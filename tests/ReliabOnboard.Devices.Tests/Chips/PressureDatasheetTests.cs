using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in, the datasheets' physical values out, through the real drivers.</summary>
public sealed class PressureDatasheetTests
{
    // The worked example of the BMP280's datasheet: its trim, then raw values of 415,148 and 519,888.
    private const string BoschTrim = "706B 4367 18FC 7D8E 43D6 D00B 270B 8C00 F9FF 8C3C F8C6 7017";

    [Theory]
    [InlineData("bmp280", "58")]
    [InlineData("bme280", "60")]
    public void A_Bosch_barometer_gives_the_worked_example_and_nothing_from_reset_registers(string chip, string id)
    {
        var registers = new PlainRegisters().Set(0xD0, id).Set(0x88, BoschTrim).Set(0xF7, "800000 800000");
        var driver = registers.Open(chip);
        Assert.Null(driver.Read());

        registers.Set(0xF7, "655AC0 7EED00");
        var reading = driver.Read()!.Value;
        Assert.Equal(100_653.27, reading.PressurePa, 0.05);
        Assert.Equal(25.08, reading.TemperatureC, 0.005);

        // A raw 400,000 is below the example's zero of 440,064.
        registers.Set(0xFA, "61A800");
        Assert.Equal(-12.64, driver.Read()!.Value.TemperatureC, 0.005);

        registers.Set(0xF4, "00 00 00 800000 800000");
        Assert.Throws<ChipResetException>(() => driver.Read());
    }

    // 4096 counts a hectopascal. The LPS22HB has 100 counts a degree; the LPS25H 480, from 42.5 °C.
    [Theory]
    [InlineData("lps22hb", "B1", "8DF53F C409", 102_334.7, 25)]
    [InlineData("lps22hb", "B1", "004010 7CFE", 26_000, -3.88)]
    [InlineData("lps25h", "BD", "00D03E 0000", 100_500, 42.5)]
    [InlineData("lps25h", "BD", "00C04E 909D", 126_000, -10)]
    public void An_ST_barometer_gives_pascals_once_it_has_converted(
        string chip, string id, string data, double pa, double celsius)
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, id);
        var driver = registers.Open(chip);
        Assert.Null(driver.Read());

        registers.Set(0x27, "03" + data);
        var reading = driver.Read()!.Value;

        Assert.Equal(pa, reading.PressurePa, 0.05);
        Assert.Equal(celsius, reading.TemperatureC, 0.005);
    }

    [Fact]
    public void An_LPS22HB_with_block_update_is_read_byte_by_byte_and_the_pressure_s_top_byte_last()
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, "B1").Set(0x27, "03");

        registers.Open("lps22hb").Read();

        Assert.Equal("5A00", registers.Get(0x10, 2));
        Assert.Equal(
            [(0x2B, 1), (0x2C, 1), (0x28, 1), (0x29, 1), (0x2A, 1)],
            registers.Reads.Where(read => read.First is >= 0x28 and <= 0x2C));
    }

    // 125 µV a count; an MPXV7002 gives 2.5 V and 1 V a kilopascal.
    [Theory]
    [InlineData("6D60", 1000)]
    [InlineData("3E80", -500)]
    [InlineData("FFFF", -2500.125)]
    public void An_ADS1115_gives_its_sensor_s_pressure(string conversion, double pa)
    {
        var registers = new PlainRegisters(width: 2);
        var driver = registers.Open("ads1115");
        registers.Set(0, conversion);

        Assert.Equal(pa, driver.Read()!.Value.DynamicPa, 1e-6);
    }
}
