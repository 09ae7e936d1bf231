using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class BusScanTests
{
    [Fact]
    public void Every_chip_that_has_an_id_is_found_at_each_of_its_addresses()
    {
        foreach (var chip in Catalogue.Chips.Where(chip => chip.Id is not null && chip != Lsm9Ds1.Magnetic))
        {
            foreach (var address in chip.Addresses)
            {
                using var bus = new EmulatedBus(Bus($"{Entry(chip.Name)}, address: 0x{address:X2}") with { Multiplexer = null });

                Assert.Equal(new FoundChip(chip, address), Assert.Single(new BusScan(_ => bus).OfI2c(1).Found));
            }
        }
    }

    [Fact]
    public void Twins_behind_a_multiplexer_and_the_compass_in_an_LSM9DS1_are_told_apart()
    {
        using var bus = new EmulatedBus(Bus(
            "chip: lsm9ds1, unit: 0", "chip: lsm9ds1_mag, unit: 0", "chip: lis3mdl, unit: 1, channel: 2",
            "chip: bmp390, unit: 0, channel: 2", "chip: dps310, unit: 1, channel: 7", "chip: ads1115, unit: 0"));

        var scanned = new BusScan(_ => bus).OfI2c(1);

        Assert.Equal(0x70, scanned.Multiplexer);
        Assert.Equal(
            ["lsm9ds1 6B ", " 48 ", "lsm9ds1_mag 1E ", "bmp390 77 2", "lis3mdl 1C 2", "dps310 77 7"],
            scanned.Found.Select(found => $"{found.Chip?.Name} {found.Address:X2} {found.Channel}"));
    }

    [Fact]
    public void On_SPI_each_chip_is_found_on_its_select_and_an_empty_select_gives_none()
    {
        string[] chips = ["icm42688p", "lsm6dsox", "mmc5983ma", "lis3mdl", "bmp390", "dps310"];
        using var bus = new EmulatedBus(SpiBus([.. chips.Select((chip, at) => $"chip: {chip}, unit: {at}, select: {at}")]));

        var scanned = new BusScan(bus.Expecting).OfSpi(0, Enumerable.Range(0, 7));

        Assert.Equal([.. chips, null], scanned.Found.Select(found => found.Chip?.Name));
    }

    [Fact]
    public void A_bus_that_is_held_low_is_not_taken_for_one_full_of_chips()
    {
        using var bus = new EmulatedBus(Bus(Entry("bmp390"))) { IsHeldLow = true };

        Assert.Contains("SDA is held low", Assert.Throws<IOException>(() => new BusScan(_ => bus).OfI2c(1)).Message);
    }
}
