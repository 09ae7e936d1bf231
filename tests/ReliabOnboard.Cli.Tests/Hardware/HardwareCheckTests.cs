using ReliabOnboard.Cli.Calibration;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.PreflightCheck;
using ReliabOnboard.Telemetry.Tests.Peers;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Cli.Tests.Hardware;

public sealed class HardwareCheckTests
{
    [Fact]
    public void The_shipped_wiring_lacks_only_its_calibration_and_calibrating_the_gyros_zeroes_them()
    {
        using var pi = new EmulatedPi(World);

        var (before, findings) = Check(pi.Sensors);
        Assert.True(new CalibrationRun(pi.Sensors, TextWriter.Null, _ => { }).Run([ComponentKind.Gyro], default));
        var (after, remaining) = Check(pi.Sensors);

        Assert.Matches(@"baro3 +bmp280 at 0x76: 95000 Pa, -12.5 °C", before);
        Assert.Matches(@"battery3 +ina236 at 0x40: 25.20 V, -14.00 A", before);
        Assert.Matches(@"accel4 +lsm9ds1 at 0x6B: forward 1.5, right 2.5, down -9.4 m/s²", before);
        Assert.Matches(@"gyro3 +mpu6050 at 0x68: forward -5.7, right -11.5, down -2.9 °/s", before);
        Assert.Matches(@"gyro3 +mpu6050 at 0x68: forward -?0.0, right -?0.0, down -?0.0 °/s", after);
        Assert.Contains("no calibration for accel3, gyro3, mag3, accel4, gyro4, mag4.", Assert.Single(findings));
        Assert.Contains("no calibration for accel3, mag3, accel4, mag4.", Assert.Single(remaining));
    }

    [Fact]
    public void An_IMU_that_is_declared_upside_down_and_a_missing_battery_are_findings()
    {
        using var pi = new EmulatedPi(World with { VoltageV = 0 });
        var (first, second) = (pi.Sensors.Setup.Buses[0], pi.Sensors.Setup.Buses[1]);
        var flipped = second with { Devices = [second.Devices[0] with { Mounting = Rotation.FromEuler(Math.PI, 0, 0) }] };

        var (_, findings) = Check(pi.Sensors with { Setup = pi.Sensors.Setup with { Buses = [first, flipped] } });

        Assert.Contains("battery3 (ina236 at 0x40): it reads 0.00 V, -14.00 A. Connect the battery", findings[0]);
        Assert.Equal("accel3 and accel4 are 162° apart on which way is down. Check their 'rotation'", findings[1]);
    }

    [Fact]
    public void A_bus_that_never_returns_is_a_finding_and_no_hang()
    {
        using var pi = new EmulatedPi(World);
        var released = new TaskCompletionSource();
        Array.ForEach(pi.Buses, bus => bus.BeforeTransfer = released.Task.Wait);

        var findings = new HardwareCheck(pi.Sensors, TextWriter.Null) { Patience = TimeSpan.FromMilliseconds(50) }.Run();

        released.SetResult();
        Assert.All(findings.Take(2), finding => Assert.Contains("the bus hangs", finding));
    }

    [Fact]
    public void A_bus_that_another_reliab_holds_is_left_alone()
    {
        using var folder = new TemporaryFolder();
        using var held = Devices.Acquisition.LinuxBus.Claim(folder.Write("i2c-1", ""));

        var error = Assert.Throws<IOException>(() => Devices.Acquisition.LinuxBus.Claim(folder.PathOf("i2c-1")));

        Assert.Contains("systemctl stop reliab", error.Message);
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

        Assert.Equal((1, 1, 2), (check.ExitCode, calibrate.ExitCode, beside.ExitCode));
        Assert.Matches("NO-GO:\n.*/dev/i2c-250 does not exist. Enable the bus.*\n.*ttyUSB0.*no such device", check.Output);
        Assert.Contains("/dev/i2c-250 does not exist", calibrate.Error);
        Assert.Contains("pi.yaml:3:32: accel0 is a name of the autopilot's", beside.Error);
    }

    private static (string Output, IReadOnlyList<string> Findings) Check(OwnSensors sensors)
    {
        using var output = new StringWriter();
        var findings = new HardwareCheck(sensors, output) { Patience = Eventually.Patience }.Run();
        return (output.ToString(), findings);
    }
}
