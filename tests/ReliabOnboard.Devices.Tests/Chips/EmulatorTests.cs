using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Chips;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>The drivers are held to fixed register values elsewhere, so this holds the emulators to those too.</summary>
public sealed class EmulatorTests
{
    // Enough for the chips that take several polls to a reading.
    private const int Polls = 8;

    public static TheoryData<string, bool> AllChips => OnEachBus(Catalogue.Chips);

    public static TheoryData<string, bool> ChipsWithIds => OnEachBus(Catalogue.Chips.Where(chip => chip.Id is not null));

    [Theory]
    [MemberData(nameof(AllChips))]
    public void What_a_chip_senses_comes_back_and_no_fault_lets_a_wrong_number_out(string name, bool isOnSpi)
    {
        var setup = isOnSpi ? SpiBus(Entry(name)) : Bus(Entry(name));
        using var bus = new EmulatedBus(setup);
        var (device, chip) = (setup.Devices[0], bus.Sockets[0].Chip);
        var driver = Driver.Open(bus.CreateDevice(device.Address), device);

        // A chip whose data stay locked would go on giving the first of these.
        Poll(World with { FieldUt = default, GyroRadPerS = default, PressurePa = 80_000, VoltageV = 1, DynamicPa = 0 });
        AssertIsTheWorld(device.Chip.Kinds[0], Poll(World)[^1]);

        bus.IsHeldLow = true;
        Assert.ThrowsAny<IOException>(() => driver.Read());
        bus.IsHeldLow = false;
        Poll(World);

        chip.Reset();
        Assert.Throws<ChipResetException>(() => ReadNothing(driver, chip, polls: name == "mmc5983ma" ? 3 : 1));

        List<Measurement> Poll(Measurement truth) => [.. Enumerable.Range(0, Polls).SelectMany(_ =>
        {
            chip.Sense(truth);
            return driver.ReadAll().ToArray();
        })];
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_MMC5983MA_s_reset_is_noticed_wherever_in_its_cycle_it_falls(int phase)
    {
        var setup = Bus(Entry("mmc5983ma"));
        using var bus = new EmulatedBus(setup);
        var (driver, chip) = (Driver.Open(bus.CreateDevice(0x30), setup.Devices[0]), bus.Sockets[0].Chip);
        for (var poll = 0; poll < Polls + phase; poll++)
        {
            chip.Sense(World);
            _ = driver.Read();
        }

        chip.Reset();

        Assert.Throws<ChipResetException>(() => ReadNothing(driver, chip, polls: 3));
    }

    [Theory]
    [MemberData(nameof(ChipsWithIds))]
    public void Another_chip_in_its_place_is_refused(string name, bool isOnSpi)
    {
        var setup = isOnSpi ? SpiBus(Entry(name)) : Bus(Entry(name));
        using var bus = new EmulatedBus(setup);
        var device = setup.Devices[0];

        // Those with one id are one design, which no driver can tell apart.
        Assert.All(Catalogue.Chips.Where(other => other.Id != device.Chip.Id && (!isOnSpi || other.Spi is not null)), other =>
        {
            bus.Sockets[0].Chip = EmulatedChip.Of(Device(other.Name));
            Assert.Throws<WrongChipException>(() => Driver.Open(bus.CreateDevice(device.Address), device));
        });
    }

    // ST's AN5192, tables 20 and 21: 350 mg, 1 g and −350 mg at ±2 g, and 100, −100 and 0 °/s at ±250 °/s.
    [Fact]
    public void The_emulated_LSM6DSOX_gives_ST_s_examples()
    {
        var chip = EmulatedChip.Of(Device("lsm6dsox"));
        var words = new byte[12];
        chip.Write([0x10, 0x40, 0x40]);

        chip.Sense(new Measurement { AccelMps2 = new Vec3(0.35, 1, -0.35) * G, GyroRadPerS = new Vec3(100, -100, 0) * Degree });
        chip.Write([0x22]);
        chip.Read(words);

        // ST cuts off what the emulation rounds.
        AssertNear(new Vec3(0x2CA4, 0xD35C - 0x10000, 0), Counts.LowByteFirst(words), 1.5);
        AssertNear(new Vec3(0x1669, 0x4009, 0xE997 - 0x10000), Counts.LowByteFirst(words.AsSpan(6)), 1.5);
    }

    [Fact]
    public void Reading_an_HMC5883L_s_mode_register_locks_its_data()
    {
        var setup = Bus(Entry("hmc5883l"));
        using var bus = new EmulatedBus(setup);
        var (device, chip) = (bus.CreateDevice(0x1E), bus.Sockets[0].Chip);
        var driver = Driver.Open(device, setup.Devices[0]);

        device.WriteRead([0x02], new byte[1]);
        chip.Sense(World);
        Assert.Equal(default, driver.Read()!.Value.FieldUt);
        chip.Sense(World);
        AssertIsTheWorld(ComponentKind.Mag, driver.Read()!.Value);
    }

    private static void ReadNothing(Driver driver, EmulatedChip chip, int polls)
    {
        for (var poll = 0; poll < polls; poll++)
        {
            chip.Sense(World);
            Assert.Null(driver.Read());
        }
    }

    private static TheoryData<string, bool> OnEachBus(IEnumerable<Chip> chips)
    {
        TheoryData<string, bool> cases = [];
        foreach (var chip in chips)
        {
            cases.Add(chip.Name, false);
            if (chip.Spi is not null)
            {
                cases.Add(chip.Name, true);
            }
        }

        return cases;
    }

    private static void AssertIsTheWorld(ComponentKind kind, Measurement reading)
    {
        switch (kind)
        {
            case ComponentKind.Accel:
                AssertNear(World.AccelMps2, reading.AccelMps2, 0.01);
                AssertNear(World.GyroRadPerS, reading.GyroRadPerS, 0.0012);
                break;
            case ComponentKind.Mag:
                AssertNear(World.FieldUt, reading.FieldUt, 0.35);
                break;
            case ComponentKind.Baro:
                Assert.Equal(World.PressurePa, reading.PressurePa, 0.2);
                Assert.Equal(World.TemperatureC, reading.TemperatureC, 0.01);
                break;
            case ComponentKind.Airspeed:
                Assert.Equal(World.DynamicPa, reading.DynamicPa, 0.07);
                break;
            default:
                Assert.Equal(World.VoltageV, reading.VoltageV, 0.002);
                Assert.Equal(World.CurrentA, reading.CurrentA, 0.005);
                break;
        }
    }
}
