using System.Diagnostics;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Baseline;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Benchmarks.Onboard;

/// <summary>
/// The whole monitor on one thread, over a flight that is held in memory. PX4's detection rules are the baseline.
/// </summary>
internal static class MonitorBenchmark
{
    private const double FlightS = 300;
    private const double WarmS = 30;
    private const int Runs = 9;

    private static readonly MonitorOptions Options = new() { Fallbacks = FallbackMode.Active };

    private delegate void Intake(in Sample sample);

    public static void Run()
    {
        Sample[] together = [.. FullAircraft.Flight(FlightS)];

        // Over a link, each IMU has a time of its own, so the filters are fed three times as often.
        Sample[] apart = [.. together.Select(sample => sample with { TimeS = sample.TimeS + (1e-4 * sample.Source.Index) })
            .OrderBy(sample => sample.TimeS)];

        // Two gyros stay in doubt, so each of their samples is judged and every risk has three hypotheses.
        string[] faults = ["gyro0 frozen at 40s", "gyro1 bias 5deg/s on z at 50s", "gnss1 silent at 60s"];
        Sample[] troubled = [.. new FaultInjector([.. faults.Select(text => FaultText.Parse(text, default))]).Apply(apart)];

        Console.WriteLine(
            $"{together.Length:N0} samples of a {together[^1].TimeS:0} s flight; the median of {Runs} runs on one thread");
        Console.WriteLine($"PX4's rules alone:              {Speed(together, () => new Px4Baseline(_ => { }).Accept)}");
        Report("Monitor, IMUs stamped together:", together);
        Report("Monitor, IMUs stamped apart:   ", apart);
        Report("The same with three faults:    ", troubled);
    }

    private static void Report(string title, Sample[] flight) =>
        Console.WriteLine($"{title} {Speed(flight, () => new HealthMonitor(Options, _ => { }).Accept)}; {Allocation(flight)}");

    private static string Speed(Sample[] flight, Func<Intake> start)
    {
        var timesS = new double[Runs];
        for (var run = 0; run < Runs; run++)
        {
            var (intake, clock) = (start(), Stopwatch.StartNew());
            foreach (ref readonly var sample in flight.AsSpan())
            {
                intake(sample);
            }

            timesS[run] = clock.Elapsed.TotalSeconds;
        }

        var medianS = timesS.Order().ElementAt(Runs / 2);
        return $"{flight[^1].TimeS / medianS,6:N0} × real time, {1e9 * medianS / flight.Length,3:0} ns a sample";
    }

    private static string Allocation(Sample[] flight)
    {
        var (events, quietBytes, eventBytes) = (0, 0L, 0L);
        var monitor = new HealthMonitor(Options, _ => events++);
        foreach (ref readonly var sample in flight.AsSpan())
        {
            var (eventsBefore, bytesBefore) = (events, GC.GetAllocatedBytesForCurrentThread());
            monitor.Accept(sample);
            var bytes = sample.TimeS < WarmS ? 0 : GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
            (events == eventsBefore ? ref quietBytes : ref eventBytes) += bytes;
        }

        return $"once warm, {quietBytes} B for samples and {eventBytes / (flight[^1].TimeS - WarmS) / 1e3:0.0} kB/s for events";
    }
}
