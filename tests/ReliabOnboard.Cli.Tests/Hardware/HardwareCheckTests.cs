using ReliabOnboard.Cli.Calibration;
using ReliabOnboard.Cli.Init;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.PreflightCheck;
using ReliabOnboard.Service.Tests.Hardware;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Cli.Tests.Hardware;

public sealed class HardwareCheckTests
{
    [Fact]
    public void The_shipped_wiring_lacks_only_its_calibration_and_calibrating_the_gyros_zeroes_them()
    {
        using var pi = new EmulatedPi(World);

        var (before, findings) = EmulatedPi.Check(pi.Sensors);
        Assert.True(new CalibrationRun(pi.Sensors, TextWriter.Null, _ => { }).Run([ComponentKind.Gyro], default));
        var (after, remaining) = EmulatedPi.Check(pi.Sensors);

        Assert.Matches(@"baro3 +dps310 at 0x77: 95000 Pa, -12.5 °C", before);
        Assert.Matches(@"battery3 +ina236 at 0x40: 25.20 V, -14.00 A", before);
        Assert.Matches(@"accel4 +icm42688p on select 0: forward 1.5, right 2.5, down -9.4 m/s²", before);
        Assert.Matches(@"gyro3 +lsm6dsox at 0x6A: forward -5.7, right -11.5, down -2.9 °/s", before);
        Assert.Matches(@"gyro3 +lsm6dsox at 0x6A: forward -?0.0, right -?0.0, down -?0.0 °/s", after);
        Assert.Contains("no calibration for accel3, gyro3, mag3, mag4, accel4, gyro4.", Assert.Single(findings));
        Assert.Contains("no calibration for accel3, mag3, mag4, accel4.", Assert.Single(remaining));
    }

    [Fact]
    public void A_configuration_and_a_calibration_of_0_2_0_work_unchanged()
    {
        using var pi = new EmulatedPi(World, AircraftConfig.Load(Repository.PathOf("tests/stored/0.2.0/package/reliab.yaml")));
        File.Copy(Repository.PathOf("tests/stored/0.2.0/calibration.yaml"), pi.Sensors.Calibration.Path);

        var (output, findings) = EmulatedPi.Check(pi.Sensors);

        // Less its stored offset of (0.25, −0.125, 0.5).
        Assert.Matches(@"accel3 +mpu6050 at 0x68: forward 1.[23], right 2.4, down -8.9 m/s²", output);
        Assert.Matches(@"accel4 +lsm9ds1 at 0x6B: forward 1.5, right 2.5, down -9.4 m/s²", output);
        Assert.Matches(@"baro3 +bmp280 at 0x76: 95000 Pa, -12.5 °C", output);
        Assert.Contains("no calibration for mag3, accel4, gyro4, mag4.", Assert.Single(findings));
    }

    [Fact]
    public void A_bus_whose_SDA_is_held_low_is_one_finding_and_its_chips_are_not_blamed()
    {
        using var pi = new EmulatedPi(World);

        var (_, findings) = EmulatedPi.Check(pi.Sensors with
        {
            OpenBus = bus => bus.Id.Index == 0 ? new EmulatedBus(bus) { IsHeldLow = true } : pi.Buses[bus.Id.Index],
        });

        Assert.Collection(
            findings, finding => Assert.StartsWith("bus0 (I2C): SDA is held low", finding),
            finding => Assert.Contains("no calibration", finding));
    }

    [Fact]
    public void A_clock_in_1970_gets_its_remedy()
    {
        Assert.Contains("date is 1970-01-01", Assert.Single(ClockCheck.Findings(DateTimeOffset.UnixEpoch.AddSeconds(40))));
        Assert.Empty(ClockCheck.Findings(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero)));
    }

    [Fact]
    public void Init_writes_what_it_finds_on_the_recommended_wiring_as_a_configuration_that_loads()
    {
        var shipped = EmulatedPi.Shipped.Sensors.Setup;
        var chips = new WiredChips(
            asked => new EmulatedBus(shipped.Buses.Single(bus => bus.Path == asked.Path)).Expecting(asked),
            exists: path => path is "/dev/spidev0.0" or "/dev/spidev0.1")
        { Patience = Timeout.InfiniteTimeSpan };

        var wired = new StarterHardware(chips.Find(i2c: [1, 3], spi: [0]));
        var written = AircraftConfig.Parse(WiredOnly.Config(wired), "aircraft.yaml", "").Sensors.Setup;

        Assert.Equal(Describe(shipped).Where(device => !device.Contains("ina236")), Describe(written));
        Assert.Contains("# - {chip: ina236, unit: 3, address: 0x40, shunt_ohms: ?}", wired.Yaml);
        Assert.Contains("spi: 0, select: 1: no chip that is known by its id", wired.Found);

        static IEnumerable<string> Describe(HardwareSetup setup) =>
            setup.Buses.SelectMany(bus => bus.Devices.Select(device => $"{bus.Path} {device} {device.Unit}")).Order();
    }

    // By the datasheets' drawings: where each one's X and Z point on a level board, as forward, right and down.
    [Theory]
    [InlineData("bmm150", "bmp390", 1, 0)]
    [InlineData("ak8963", "mpu9250", 0, -1)]
    public void Init_turns_a_compass_whose_Z_points_into_the_board(string compass, string beside, int forward, int right)
    {
        var fitted = Bus(Entry(beside), Entry(compass)) with { Multiplexer = null };
        var bus = new EmulatedBus(fitted);

        var wired = new StarterHardware([new BusScan(_ => bus).OfI2c(1)]);
        var written = AircraftConfig.Parse(WiredOnly.Config(wired), "aircraft.yaml", "").Sensors.Setup.Devices.Last();

        AssertNear(new Vec3(forward, right, 0), written.ToBody(new Vec3(1, 0, 0)), 1e-9);
        AssertNear(new Vec3(0, 0, 1), written.ToBody(new Vec3(0, 0, 1)), 1e-9);
    }

    [Fact]
    public async Task A_disabled_bus_and_a_missing_port_are_a_no_go_and_a_name_of_the_autopilot_s_is_bad_input()
    {
        using var folder = new TemporaryFolder();
        var config = folder.Write("pi.yaml", $$"""
            state_folder: .
            hardware:
              buses: [{i2c: 250, devices: [{chip: mpu6050, unit: 0}]}]
              gnss: [{unit: 0, port: {{folder.PathOf("ttyUSB0")}}}]
            """);

        var check = await Reliab.RunAsync("check", "--config", config);
        var calibrate = await Reliab.RunAsync("calibrate", "--config", config, "gyro");
        var beside = await Reliab.RunAsync("run", "--config", config, "--mavlink", $"serial:{folder.PathOf("ttyAMA0")}:57600");
        var init = await Reliab.RunAsync("init", "--spi", "250", "--out", folder.Root);

        Assert.Equal((1, 1, 2, 2), (check.ExitCode, calibrate.ExitCode, beside.ExitCode, init.ExitCode));
        Assert.Contains("--spi 250: /dev/spidev250.0 does not exist. Enable the bus", init.Error);
        Assert.Matches("NO-GO:\n.*/dev/i2c-250 does not exist. Enable the bus.*\n.*ttyUSB0.*no such device", check.Output);
        Assert.Contains("/dev/i2c-250 does not exist", calibrate.Error);
        Assert.Contains("pi.yaml:3:32: accel0 is a name of the autopilot's", beside.Error);
    }
}
