namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in, the datasheets' physical values out, through the real bindings. The shunt is 2 mΩ.</summary>
public sealed class PowerDatasheetTests
{
    // 10 µV a count across the shunt; 4 mV a count on the bus, above three bits of flags.
    [Theory]
    [InlineData("07D0", "5D98", 11.98, 10)]
    [InlineData("FFEC", "8342", 16.8, -0.1)]
    [InlineData("8300", "C4E2", 25.2, -160)]
    [InlineData("7D00", "0002", 0, 160)]
    public void An_INA219_reads_full_packs_and_negative_currents(string shunt, string bus, double volts, double amperes)
    {
        var registers = new PlainRegisters(width: 2);
        var driver = registers.Open("ina219");
        registers.Set(1, shunt + bus);

        var reading = driver.Read()!.Value;

        Assert.Equal(volts, reading.VoltageV, 1e-6);
        Assert.Equal(amperes, reading.CurrentA, 1e-6);
    }

    // 1.6 mV a count on the bus. The chip's current is the shunt's counts of 2.5 µV, times its calibration, over 2048.
    [Theory]
    [InlineData(19_200, "1D4C", 12, 24)]
    [InlineData(-32_000, "3D86", 25.2, -40)]
    public void An_INA236_reads_full_packs_and_negative_currents(int shunt, string bus, double volts, double amperes)
    {
        var registers = new PlainRegisters(width: 2).Set(0x3F, "A080");
        registers.AfterWrite = () => registers.Set(0, registers.Get(0, 2) == "8000" ? "4127" : registers.Get(0, 2));
        var driver = registers.Open("ina236");
        Assert.Null(driver.Read());

        var current = (short)(shunt * Convert.ToInt32(registers.Get(5, 2), 16) / 2048);
        registers.Set(1, $"{(short)shunt:X4}{bus}").Set(4, $"{current:X4}").Set(6, "0008");
        var reading = driver.Read()!.Value;

        Assert.Equal(volts, reading.VoltageV, 1e-6);
        Assert.Equal(amperes, reading.CurrentA, 0.003);
    }
}
