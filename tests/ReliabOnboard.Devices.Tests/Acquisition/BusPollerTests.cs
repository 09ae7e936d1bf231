using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class BusPollerTests
{
    private const string Baro0 = "chip: bmp280, unit: 0, channel: 0";
    private const string Baro1 = "chip: bmp280, unit: 1, channel: 5";

    private readonly List<Sample> _samples = [];
    private readonly List<string> _log = [];
    private readonly List<double> _setUpsS = [];

    [Fact]
    public void Each_chip_keeps_its_own_rate_and_twins_on_two_channels_stay_apart()
    {
        Fly(5, (_, _) => { }, Baro0, Baro1 + ", rate_hz: 8", "chip: lsm9ds1, unit: 0");

        Assert.Equal((80, 32, 400), (Of("baro0", 1).Count, Of("baro1", 1).Count, Of("gyro0", 1).Count));
        Assert.All(Of("baro0"), sample => Assert.Equal(World.PressurePa, sample.PressurePa, 0.2));
        Assert.All(Of("baro1"), sample => Assert.Equal(World.PressurePa + 100, sample.PressurePa, 0.2));
        Assert.Empty(_log);
    }

    [Theory]
    [InlineData("{}", 1.5, 2.5, -9.4)]
    [InlineData("{yaw: 90}", -2.5, 1.5, -9.4)]
    [InlineData("{roll: 180}", 1.5, -2.5, 9.4)]
    [InlineData("{pitch: 90}", -9.4, 2.5, -1.5)]
    public void Readings_are_turned_into_forward_right_and_down(string rotation, double forward, double right, double down)
    {
        Fly(0.2, (_, _) => { }, $"chip: lsm9ds1, unit: 0, rotation: {rotation}");

        AssertNear(new Vec3(forward, right, down), Of("accel0")[0].Vector, 0.01);
    }

    [Fact]
    public void A_pitot_gives_indicated_airspeed()
    {
        Fly(0.2, (_, _) => { }, "chip: ads1115, unit: 0, input: 2, pa_per_volt: 1500, zero_volts: 1.667");

        Assert.Equal(20, Of("airspeed0")[0].AirspeedMps, 0.01);
    }

    [Fact]
    public void A_chip_that_resets_is_set_up_again_at_once_and_gives_no_wrong_number()
    {
        Fly(3, (timeS, bus) => At(timeS, 1.02, bus.Sockets[0].Chip.Reset), "chip: mpu6500, unit: 0");

        Assert.All(Of("accel0"), sample => Assert.Equal(World.AccelMps2.Length, sample.Vector.Length, 0.01));
        Assert.InRange(LongestGapS("accel0"), 0.02, 0.1);
        Assert.Contains("mpu6500 at 0x68 will be set up again: it has reset (accel0, gyro0 on bus0)", Assert.Single(_log));
    }

    [Fact]
    public void A_chip_that_vanishes_is_tried_ever_less_often_while_its_twin_goes_on()
    {
        Fly(25, (timeS, bus) => bus.Sockets[0].IsUnplugged = timeS is > 1 and < 10, Baro0, Baro1);

        double[] waitsS = [.. _setUpsS.Skip(2).Zip(_setUpsS.Skip(3), (one, next) => Math.Round(next - one, 1))];
        Assert.Equal([0.1, 0.2, 0.4, 0.8, 1.6, 2, 2, 2], waitsS);
        Assert.InRange(Of("baro0", 10)[0].TimeS, 10, 12.1);
        Assert.Equal(0.05, LongestGapS("baro1"), 1e-6);
        Assert.All(Of("bus0"), report => Assert.True(report.IsUp));
        Assert.Collection(_log, line => Assert.Contains("I/O error", line), line => Assert.Contains("works again", line));
    }

    [Fact]
    public void One_failed_transfer_in_a_hundred_costs_samples_and_nothing_else()
    {
        Fly(60, (timeS, bus) => bus.ErrorShare = timeS > 0.1 ? 0.01 : 0, Baro0, "chip: lsm9ds1, unit: 0, channel: 1");

        Assert.InRange(Of("gyro0").Count, 5400, 5900);
        Assert.All(Of("baro0"), sample => Assert.Equal(World.PressurePa, sample.PressurePa, 0.2));
        Assert.Empty(_log);
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0x21)]
    public void A_multiplexer_that_loses_its_channel_is_switched_again(byte channels)
    {
        Fly(2, (timeS, bus) => At(timeS, channels == 0 ? 1.02 : 0, () => bus.OpenChannels = channels), Baro1);

        Assert.InRange(Of("baro1").Count, 38, 40);
        Assert.Empty(_log);
    }

    [Fact]
    public void A_hung_bus_is_reported_down_until_it_is_back()
    {
        Fly(8, (timeS, bus) => bus.IsHung = timeS is > 1 and < 4, Baro0, Baro1);

        var down = Of("bus0").FindAll(report => !report.IsUp);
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

    private List<Sample> Of(string name, double afterS = 0) =>
        _samples.FindAll(sample => sample.Source.ToString() == name && sample.TimeS > afterS);

    private double LongestGapS(string name) => Of(name).Zip(Of(name).Skip(1), (one, next) => next.TimeS - one.TimeS).Max();

    private void Fly(double durationS, Action<double, EmulatedBus> meddle, params string[] devices)
    {
        var setup = Bus(devices);
        using var bus = new EmulatedBus(setup);
        using var wire = new Wire(() => bus, setup);
        var timeS = 0.0;
        var poller = new BusPoller(setup, wire, Start, _log.Add);
        var maker = new SampleMaker(new Dictionary<ComponentId, Correction>(), _samples.Add);
        for (var tick = 0; (timeS = tick / 200.0) <= durationS; tick++)
        {
            meddle(timeS, bus);
            Array.ForEach(bus.Sockets,
                socket => socket.RunUntil(timeS, World with { PressurePa = World.PressurePa + 100 * socket.Device.Unit }));
            poller.Poll(() => timeS, maker.Accept);
            if (tick % 20 == 0 && poller.Report(timeS) is { } report)
            {
                _samples.Add(report);
            }
        }

        Task<Driver> Start(Func<Driver> open)
        {
            _setUpsS.Add(timeS);
            return BusPoller.StartAtOnce(open);
        }
    }
}
