using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>The adapters are held to the datasheets elsewhere, so this holds the emulators to them too.</summary>
public sealed class EmulatorTests
{
    public static TheoryData<string> AllChips => [.. Catalogue.Chips.Select(chip => chip.Name)];

    [Theory]
    [MemberData(nameof(AllChips))]
    public void What_a_chip_senses_comes_back_within_its_resolution_and_a_reset_lets_nothing_out(string name)
    {
        var setup = Bus(Entry(name));
        using var bus = new EmulatedBus(setup);
        var (device, chip) = (setup.Devices[0], bus.Sockets[0].Chip);
        var driver = Driver.Open(bus.CreateDevice(device.Address), device);

        chip.Sense(World);
        AssertIsTheWorld(device.Chip.Kinds[0], driver.Read()!.Value);

        chip.Reset();
        chip.Sense(World);
        Assert.Throws<ChipResetException>(() => driver.Read());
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
