using System.Diagnostics;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class BusThreadTests
{
    [Fact]
    public void What_ends_the_polling_is_thrown_to_the_caller_and_not_at_the_process()
    {
        var setup = Wired.Bus(Wired.Entry("bmp280"));
        using var bus = new WatchedBus(new EmulatedBus(setup), Wired.World);
        using var wire = new Wire(() => bus, setup);
        using var againstAHang = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var clock = Stopwatch.StartNew();

        Assert.Throws<ArithmeticException>(
            () => BusThread.Run(setup, wire, () => clock.Elapsed.TotalSeconds, Choke, _ => { }, _ => { }, againstAHang.Token));

        static void Choke(double timeS, DeviceSetup device, in Measurement measurement) => throw new ArithmeticException();
    }

    [Fact]
    public void A_polling_thread_that_oversleeps_does_not_make_its_bus_look_hung()
    {
        var setup = Wired.Bus(Wired.Entry("bmp280"));
        using var bus = new WatchedBus(new EmulatedBus(setup), Wired.World);
        using var wire = new Wire(() => bus, setup);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var (clock, reporter) = (Stopwatch.StartNew(), Environment.CurrentManagedThreadId);
        var (oversleepS, oversleptFromS) = (0.0, double.NaN);
        List<Sample> reports = [];

        BusThread.Run(setup, wire, NowS, Oversleep, reports.Add, _ => { }, stop.Token);

        // The monitor fails a bus at its eighth report of nothing.
        Assert.InRange(reports.Count(report => report.TimeS > oversleptFromS && !report.IsUp), 0, 4);
        Assert.False(double.IsNaN(oversleptFromS));

        // Its last look at the clock is for how long to sleep.
        double NowS() => clock.Elapsed.TotalSeconds - (Environment.CurrentManagedThreadId == reporter ? 0 : oversleepS);

        void Oversleep(double timeS, DeviceSetup device, in Measurement measurement)
        {
            (oversleepS, oversleptFromS) = (5, timeS);
            stop.CancelAfter(TimeSpan.FromSeconds(1.5));
        }
    }
}
