using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class StuckBusTests
{
    [Fact]
    public void With_SDA_held_low_the_bus_alone_fails_and_is_named_once_and_it_comes_back()
    {
        var hardware = Hardware("""
            buses:
              - i2c: 1
                devices: [{chip: mpu6050, unit: 0}, {chip: hmc5883l, unit: 0}, {chip: dps310, unit: 0}, {chip: ads1115, unit: 0}]
            """);
        var bench = new Bench(hardware.Buses[0]) { Meddle = (timeS, bus) => bus.IsHeldLow = timeS is > 3 and < 6 }.Run(9);
        List<MonitorEvent> events = [];
        var monitor = new HealthMonitor(new MonitorOptions { Wiring = hardware.Wiring }, events.Add);

        bench.Samples.ForEach(sample => monitor.Accept(sample));

        var failed = Assert.Single(events.OfType<HealthEvent>(), health => health.State == HealthState.Failed);
        Assert.Equal("bus0", $"{failed.Component}");
        Assert.InRange(failed.TimeS, 3, 4);
        Assert.StartsWith("warning: bus0: SDA is held low", Assert.Single(bench.Log));
        Assert.All(["gyro0", "mag0", "baro0", "airspeed0"], name => Assert.InRange(bench.Of(name, afterS: 3)[0].TimeS, 6, 8.5));
    }
}
