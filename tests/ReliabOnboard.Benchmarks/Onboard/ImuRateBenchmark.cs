using System.Diagnostics;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Benchmarks.Onboard;

/// <summary>
/// The rate that the real polling thread gets from emulated IMUs that are asked for 400 Hz. The baseline is a chip with no
/// FIFO, polled by the same thread. Transfers take no time here, as they would on a wire.
/// </summary>
internal static class ImuRateBenchmark
{
    private const double RateHz = 400;
    private const double StartS = 3;
    private const double MeasuredS = 10;

    public static void Run()
    {
        foreach (var spinners in new[] { 0, 4 * Environment.ProcessorCount })
        {
            Console.WriteLine(
                $"With {spinners} spinning threads, at a load average of {File.ReadAllText("/proc/loadavg")[..5]}:");
            using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(StartS + MeasuredS + 1));
            Thread[] load = [.. Enumerable.Range(0, spinners).Select(_ => new Thread(() => Spin(stop.Token)))];
            Array.ForEach(load, thread => thread.Start());
            Measure(stop.Token);
            Array.ForEach(load, thread => thread.Join());
        }
    }

    private static void Spin(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            Thread.SpinWait(1000);
        }
    }

    private static void Measure(CancellationToken stop)
    {
        var named = Wired.Bus(
            "chip: icm42688p, unit: 0", "chip: lsm6dsox, unit: 1", "chip: mpu6500, unit: 2, address: 0x69",
            "chip: bno055, unit: 3");
        var setup = named with { Devices = [.. named.Devices.Select(device => device with { RateHz = RateHz })] };
        using var wire = new Wire(() => new WatchedBus(new EmulatedBus(setup), Wired.World), setup);
        var (clock, counts) = (Stopwatch.StartNew(), new int[setup.Devices.Count]);

        BusThread.Run(setup, wire, () => clock.Elapsed.TotalSeconds, Count, report: _ => { }, Console.WriteLine, stop);

        foreach (var device in setup.Devices)
        {
            Console.WriteLine($"  {device.Chip.Name,-10} {counts[device.Unit] / MeasuredS:F1} Hz");
        }

        void Count(double timeS, DeviceSetup device, in Measurement measurement) =>
            counts[device.Unit] += timeS is > StartS and <= StartS + MeasuredS ? 1 : 0;
    }
}
