using ReliabOnboard.Cli.Calibration;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Service.Tests.Hardware;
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

        Assert.Matches(@"baro3 +bmp280 at 0x76: 95000 Pa, -12.5 °C", before);
        Assert.Matches(@"battery3 +ina236 at 0x40: 25.20 V, -14.00 A", before);
        Assert.Matches(@"accel4 +lsm9ds1 at 0x6B: forward 1.5, right 2.5, down -9.4 m/s²", before);
        Assert.Matches(@"gyro3 +mpu6050 at 0x68: forward -5.7, right -11.5, down -2.9 °/s", before);
        Assert.Matches(@"gyro3 +mpu6050 at 0x68: forward -?0.0, right -?0.0, down -?0.0 °/s", after);
        Assert.Contains("no calibration for accel3, gyro3, mag3, accel4, gyro4, mag4.", Assert.Single(findings));
        Assert.Contains("no calibration for accel3, mag3, accel4, mag4.", Assert.Single(remaining));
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
}
