using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Simulation.Chips;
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
    [InlineData("chip: icm42688p", "chip: mpu6050", "its id is 0x68, not 0x47: this is a mpu6050")]
    [InlineData("chip: lsm6dsox", "chip: lsm9ds1, address: 0x6A", "its id is 0x68, not 0x6C: this is a lsm9ds1")]
    [InlineData("chip: bmp390", "chip: dps310", "not 0x60: this is a dps310")]
    [InlineData("chip: dps310", "chip: bmp390", "not 0x10: this is a bmp390")]
    [InlineData("chip: lis3mdl, address: 0x1E", "chip: hmc5883l", "not 0x3D: this is a hmc5883l")]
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

    [Theory]
    [InlineData("chip: lsm6dsox, select: 1", "no answer. Check its power, ground, SCLK, MOSI and MISO")]
    [InlineData("chip: mmc5983ma, select: 0", "no answer")]
    public void On_SPI_an_empty_select_or_another_chip_is_explained(string configured, string advice)
    {
        var setup = SpiBus($"unit: 0, {configured}");
        using var fitted = new EmulatedBus(SpiBus(Entry("icm42688p")));
        using var wire = new Wire(() => fitted.Expecting(setup), setup);

        Assert.StartsWith(advice, new BusProbe(setup, wire).Try(setup.Devices[0]).Problem);
    }

    [Theory]
    [InlineData("mpu6050", 0x98, "ICM-20689")]
    [InlineData("mpu9250", 0x73, "MPU-9255")]
    public void A_board_that_carries_a_relative_is_read_as_that(string configured, byte id, string really)
    {
        var fitted = new EmulatedBus(Bus(Entry(configured)));
        fitted.Sockets[0].Chip = new MpuChip(id);
        fitted.Sockets[0].Chip.Reset();

        var result = Probe($"chip: {configured}, rate_hz: 50", fitted);

        Assert.Equal(really, result.Relative);
        AssertNear(World.AccelMps2, result.Measurement!.Value.AccelMps2, 0.01);
    }

    private static ProbeResult Probe(string configured, EmulatedBus fitted)
    {
        var setup = Bus($"unit: 0, {configured}");
        using var wire = new Wire(() => new WatchedBus(fitted, World), setup);
        return new BusProbe(setup, wire).Try(setup.Devices[0]);
    }
}
