using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class BusPollerTests
{
    private const string Baro0 = "chip: bmp280, unit: 0, channel: 0";
    private const string Baro1 = "chip: bmp280, unit: 1, channel: 5";

    [Fact]
    public void Each_chip_keeps_its_own_rate_and_twins_on_two_channels_stay_apart()
    {
        var bench = Fly(5, (_, _) => { }, Baro0, Baro1 + ", rate_hz: 8", "chip: lsm9ds1, unit: 0");

        Assert.Equal((80, 32, 400), (bench.Of("baro0", 1).Count, bench.Of("baro1", 1).Count, bench.Of("gyro0", 1).Count));
        Assert.All(bench.Of("baro0"), sample => Assert.Equal(World.PressurePa, sample.PressurePa, 0.2));
        Assert.All(bench.Of("baro1"), sample => Assert.Equal(World.PressurePa + 100, sample.PressurePa, 0.2));
        Assert.Empty(bench.Log);
    }

    [Theory]
    [InlineData("{}", 1.5, 2.5, -9.4)]
    [InlineData("{yaw: 90}", -2.5, 1.5, -9.4)]
    [InlineData("{roll: 180}", 1.5, -2.5, 9.4)]
    [InlineData("{pitch: 90}", -9.4, 2.5, -1.5)]
    public void Readings_are_turned_into_forward_right_and_down(string rotation, double forward, double right, double down)
    {
        var bench = Fly(0.2, (_, _) => { }, $"chip: lsm9ds1, unit: 0, rotation: {rotation}");

        AssertNear(new Vec3(forward, right, down), bench.Of("accel0")[0].Vector, 0.01);
    }

    [Fact]
    public void A_pitot_gives_indicated_airspeed()
    {
        var bench = Fly(0.2, (_, _) => { }, "chip: ads1115, unit: 0, input: 2, pa_per_volt: 1500, zero_volts: 1.667");

        Assert.Equal(20, bench.Of("airspeed0")[0].AirspeedMps, 0.01);
    }

    [Fact]
    public void A_chip_that_resets_is_set_up_again_at_once_and_gives_no_wrong_number()
    {
        var bench = Fly(3, (timeS, bus) => At(timeS, 1.02, bus.Sockets[0].Chip.Reset), "chip: mpu6500, unit: 0");

        Assert.All(bench.Of("accel0"), sample => Assert.Equal(World.AccelMps2.Length, sample.Vector.Length, 0.01));
        Assert.InRange(LongestGapS(bench.Of("accel0")), 0.02, 0.1);
        Assert.Contains("mpu6500 at 0x68 will be set up again: it has reset (accel0, gyro0 on bus0)", Assert.Single(bench.Log));
    }

    [Fact]
    public void A_chip_that_vanishes_is_tried_ever_less_often_while_its_twin_goes_on()
    {
        var bench = Fly(25, (timeS, bus) => bus.Sockets[0].IsUnplugged = timeS is > 1 and < 10, Baro0, Baro1);

        double[] waitsS = [.. bench.SetUpsS.Skip(2).Zip(bench.SetUpsS.Skip(3), (one, next) => Math.Round(next - one, 1))];
        Assert.Equal([0.1, 0.2, 0.4, 0.8, 1.6, 2, 2, 2], waitsS);
        Assert.InRange(bench.Of("baro0", 10)[0].TimeS, 10, 12.1);
        Assert.Equal(0.05, LongestGapS(bench.Of("baro1")), 1e-6);
        Assert.All(bench.Of("bus0"), report => Assert.True(report.IsUp));
        Assert.Collection(bench.Log, line => Assert.Contains("I/O error", line), line => Assert.Contains("works again", line));
    }

    [Fact]
    public void One_failed_transfer_in_a_hundred_costs_samples_and_nothing_else()
    {
        var bench = Fly(60, (timeS, bus) => bus.ErrorShare = timeS > 0.1 ? 0.01 : 0, Baro0, "chip: lsm9ds1, unit: 0, channel: 1");

        Assert.InRange(bench.Of("gyro0").Count, 5400, 5900);
        Assert.All(bench.Of("baro0"), sample => Assert.Equal(World.PressurePa, sample.PressurePa, 0.2));
        Assert.Empty(bench.Log);
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0x21)]
    public void A_multiplexer_that_loses_its_channel_is_switched_again(byte channels)
    {
        var bench = Fly(2, (timeS, bus) => At(timeS, channels == 0 ? 1.02 : 0, () => bus.OpenChannels = channels), Baro1);

        Assert.InRange(bench.Of("baro1").Count, 38, 40);
        Assert.Empty(bench.Log);
    }

    [Fact]
    public void A_hung_bus_is_reported_down_until_it_is_back()
    {
        var bench = Fly(8, (timeS, bus) => bus.IsHung = timeS is > 1 and < 4, Baro0, Baro1);

        var down = bench.Of("bus0").FindAll(report => !report.IsUp);
        Assert.Equal(1.1, down[0].TimeS, 1e-6);
        Assert.InRange(down[^1].TimeS, 4, 6.1);
    }

    private static void At(double timeS, double whenS, Action happen)
    {
        if (Math.Abs(timeS - whenS) < 1e-6)
        {
            happen();
        }
    }

    private static double LongestGapS(List<Sample> samples) =>
        samples.Zip(samples.Skip(1), (one, next) => next.TimeS - one.TimeS).Max();

    private static Bench Fly(double durationS, Action<double, EmulatedBus> meddle, params string[] devices) =>
        new Bench(Bus(devices))
        {
            TicksPerS = 200,
            Meddle = meddle,
            Truth = (_, device) => World with { PressurePa = World.PressurePa + 100 * device.Unit },
        }.Run(durationS);
}
