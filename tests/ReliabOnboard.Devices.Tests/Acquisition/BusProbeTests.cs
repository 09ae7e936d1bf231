using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class BusProbeTests
{
    [Theory]
    [InlineData("chip: bmp280", "chip: bmp280, address: 0x77", "no answer. Something answers at 'address: 0x77'")]
    [InlineData("chip: bmp280, channel: 1", "chip: bmp280, channel: 6", "Something answers at 'address: 0x76, channel: 6'")]
    [InlineData("chip: bmp280", "chip: bme280", "its id is 0x60, not 0x58: this is a bme280. Write 'chip: bme280'")]
    [InlineData("chip: mpu9250", "chip: mpu6500", "its id is 0x70, not 0x71: this is a mpu6500")]
    [InlineData("chip: hmc5883l", "chip: ak8963, address: 0x0D", "QMC5883L")]
    [InlineData("chip: ina236, shunt_ohms: 1", "chip: ina219, shunt_ohms: 1", "this is another chip, or a copy")]
    [InlineData("chip: lps25h", "chip: bmp280", "no answer. Check its power, ground, SDA and SCL")]
    public void A_chip_that_is_not_as_configured_is_explained(string configured, string fitted, string advice)
    {
        var result = Probe(configured, new EmulatedBus(Bus($"unit: 0, {fitted}")));

        Assert.Null(result.Measurement);
        Assert.Contains(advice, result.Problem);
    }

    [Fact]
    public void A_missing_multiplexer_is_named_and_not_the_chip_behind_it()
    {
        var result = Probe("chip: bmp280, channel: 1", new EmulatedBus(Bus("unit: 0, chip: bmp280") with { Multiplexer = null }));

        Assert.StartsWith("the multiplexer does not answer at 0x70", result.Problem);
    }

    private static ProbeResult Probe(string configured, EmulatedBus fitted)
    {
        var setup = Bus($"unit: 0, {configured}");
        using var wire = new Wire(() => new WatchedBus(fitted, World), setup.Multiplexer);
        return new BusProbe(setup, wire).Try(setup.Devices[0]);
    }
}
