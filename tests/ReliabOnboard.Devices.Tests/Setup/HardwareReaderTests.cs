using ReliabOnboard.InputFiles;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Setup;

public sealed class HardwareReaderTests
{
    [Fact]
    public void Buses_are_numbered_in_order_and_know_their_sensors()
    {
        var wiring = Hardware("""
            buses:
              - {i2c: 3, failure_rate: 2e-5, devices: [{chip: MPU6050, unit: 3}, {chip: bmp280, unit: 4, address: 0X77}]}
              - {i2c: 1, devices: [{chip: bmp280, unit: 3}]}
            gnss: [{unit: 3, port: /dev/ttyUSB0}]
            """).Wiring;

        Assert.Equal(
            ["bus0: accel3 gyro3 baro4 2E-05", "bus1: baro3 "],
            wiring.Buses.Select(bus => $"{bus.Id}: {string.Join(' ', bus.Members)} {bus.FailuresPerHour}"));
        Assert.Equal("accel3 gyro3 baro3 baro4 gnss3", string.Join(' ', wiring.Own.Order()));
    }

    [Theory]
    [InlineData("{chip: bmp208, unit: 0}", "did you mean 'bmp280'?")]
    [InlineData("{chip: bmp280}", "'unit' is missing")]
    [InlineData("{chip: bmp280, unit: 0, address: 76}", "cannot be at '76'; write one of 0x76, 0x77")]
    [InlineData("{chip: bmp280, unit: 0, rate_hz: 400}", "above the greatest allowed value, 30")]
    [InlineData("{chip: bmp280, unit: 0, shunt_ohms: 1}", "unknown key 'shunt_ohms'")]
    [InlineData("{chip: bmp280, unit: 0, channel: 1}", "needs a 'multiplexer'")]
    [InlineData("{chip: ina219, unit: 0}", "'shunt_ohms' is missing")]
    [InlineData("{chip: hmc5883l, unit: 0}, {chip: lsm9ds1_mag, unit: 1}", "the hmc5883l at 0x1E has the same address")]
    [InlineData("{chip: bmp280, unit: 0}, {chip: lps25h, unit: 0}", "baro0 is already on line 1")]
    [InlineData("", "this bus has no devices")]
    public void A_device_that_cannot_work_is_refused_at_its_place(string devices, string cause) =>
        AssertRefused($"buses: [{{i2c: 1, devices: [{devices}]}}]", cause);

    [Theory]
    [InlineData("buses: [{i2c: 1, multiplexer: 0x76, devices: [{chip: bmp280, unit: 0}]}]", "the multiplexer's address")]
    [InlineData("buses: [{i2c: 1, multiplexer: 0x70, devices: [{chip: bmp280, unit: 0}, {chip: bmp280, unit: 1, channel: 2}]}]",
        "same address")]
    [InlineData(
        "buses: [{i2c: 1, devices: [{chip: bmp280, unit: 0}]}, {i2c: 1, devices: [{chip: bmp280, unit: 1}]}]", "listed twice")]
    [InlineData("gnss: [{unit: 0, port: /dev/a}, {unit: 1, port: /dev/a}]", "listed twice")]
    [InlineData("gnss: [{unit: 0, port: ttyUSB0}]", "full path")]
    [InlineData("gnss: [{unit: 0, port: /dev/a, baud: 9660}]", "expected one of 4800, 9600")]
    [InlineData("buses: [{i2c: 1, spi: 0, devices: [{chip: bmp390, unit: 0}]}]", "either 'i2c' or 'spi'")]
    [InlineData("buses: [{spi: 0, devices: [{chip: bmp280, unit: 0}]}]", "read only over I2C")]
    [InlineData("buses: [{spi: 0, devices: [{chip: bmp390, unit: 0, address: 0x77}]}]", "unknown key 'address'")]
    [InlineData("buses: [{spi: 0, devices: [{chip: bmp390, unit: 0}, {chip: dps310, unit: 1}]}]", "same chip select")]
    [InlineData("buses: [{spi: 0, multiplexer: 0x70, devices: [{chip: bmp390, unit: 0}]}]", "only an I2C bus")]
    [InlineData("gnss: [{unit: 0, gpsd: localhost, baud: 9600}]", "leave 'baud' out")]
    [InlineData("gnss: [{unit: 0, gpsd: 'localhost:99999'}]", "expected gpsd's host")]
    [InlineData("gnss: [{unit: 0, gpsd: localhost}, {unit: 1, gpsd: 'localhost:2947'}]", "listed twice")]
    public void So_is_a_bus_or_a_receiver(string yaml, string cause) => AssertRefused(yaml, cause);

    private static void AssertRefused(string yaml, string cause)
    {
        var message = Assert.Throws<InputException>(() => Hardware(yaml)).Message;
        Assert.StartsWith("pi.yaml:1:", message);
        Assert.Contains(cause, message);
    }
}
