using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Service.PreflightCheck;
using ReliabOnboard.Service.Tests.Hardware;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Service.Tests.PreflightCheck;

public sealed class HardwareCheckTests
{
    [Fact]
    public void An_IMU_that_is_declared_upside_down_and_a_missing_battery_are_findings()
    {
        using var pi = new EmulatedPi(World with { VoltageV = 0 });
        var (first, second) = (pi.Sensors.Setup.Buses[0], pi.Sensors.Setup.Buses[2]);
        var flipped = second with { Devices = [second.Devices[0] with { Mounting = Rotation.FromEuler(Math.PI, 0, 0) }] };

        var (_, findings) = EmulatedPi.Check(pi.Sensors with { Setup = pi.Sensors.Setup with { Buses = [first, flipped] } });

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
}
