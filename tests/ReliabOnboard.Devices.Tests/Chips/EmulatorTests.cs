using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>The drivers are held to fixed register values elsewhere, so this holds the emulators to those too.</summary>
public sealed class EmulatorTests
{
    // Enough for the chips that take several polls to a reading.
    private const int Polls = 8;

    public static TheoryData<string, bool> AllChips
    {
        get
        {
            TheoryData<string, bool> cases = [];
            foreach (var chip in Catalogue.Chips)
            {
                cases.Add(chip.Name, false);
                if (chip.Spi is not null)
                {
                    cases.Add(chip.Name, true);
                }
            }

            return cases;
        }
    }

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

        // The MMC5983MA is used as it is at power-on, so it only carries on.
        chip.Reset();
        if (name == "mmc5983ma")
        {
            Assert.All(Poll(World)[..2], reading => AssertIsTheWorld(ComponentKind.Mag, reading));
        }
        else
        {
            chip.Sense(World);
            Assert.Throws<ChipResetException>(() => driver.Read());
        }

        List<Measurement> Poll(Measurement truth) => [.. Enumerable.Range(0, Polls).SelectMany(_ =>
        {
            chip.Sense(truth);
            return driver.ReadAll().ToArray();
        })];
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
