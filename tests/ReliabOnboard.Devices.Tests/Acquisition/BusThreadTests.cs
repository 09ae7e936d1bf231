using System.Diagnostics;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class BusThreadTests
{
    [Fact]
    public void What_ends_the_polling_is_thrown_to_the_caller_and_not_at_the_process()
    {
        var setup = Wired.Bus(Wired.Entry("bmp280"));
        using var bus = new WatchedBus(new EmulatedBus(setup), Wired.World);
        using var wire = new Wire(() => bus, setup.Multiplexer);
        using var againstAHang = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var clock = Stopwatch.StartNew();

        Assert.Throws<ArithmeticException>(
            () => BusThread.Run(setup, wire, () => clock.Elapsed.TotalSeconds, Choke, _ => { }, _ => { }, againstAHang.Token));

        static void Choke(double timeS, DeviceSetup device, in Measurement measurement) => throw new ArithmeticException();
    }
}
