using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Benchmarks.Onboard;

/// <summary>
/// The service's memory: for five real minutes of the full aircraft, and for a day of flights with faults, during which
/// libfaketime speeds its clocks up. The day's first hour is the baseline for the rest.
/// </summary>
internal static class FootprintBenchmark
{
    private const double RealS = 300;
    private const double Speed = 100;
    private const double HourS = 3600;
    private const double DayS = 24 * HourS;
    private const double FlightS = 1200;

    private static readonly string[] Faults =
        ["gyro1 bias 20deg/s on x at 300s", "baro0 frozen at 400s for 30s", "gnss0 silent at 500s", "mag2 frozen at 600s"];

    public static async Task RunAsync(string program)
    {
        using var broker = await Peers.StartBrokerAsync();
        using (var rig = new Rig(program, broker.Url))
        {
            Console.WriteLine("Three IMUs at 400 Hz in real time, with the recorder and MQTT");
            Watch(rig, FullAircraft.Flight(RealS), speed: 1, everyS: RealS / 5);
            Console.WriteLine($"  {rig.Service.TotalProcessorTime.TotalSeconds / (Rig.NowS - rig.StartedS):P1} of one core");
        }

        var library =
            Directory.GetDirectories("/usr/lib").Select(folder => $"{folder}/faketime/libfaketimeMT.so.1").First(File.Exists);
        using var fast = new Rig(program, broker.Url, "", ("LD_PRELOAD", library), ("FAKETIME", $"+0 x{Speed}"));
        Console.WriteLine($"A day of flights with IMUs at 50 Hz, {Speed} times as fast");
        Watch(fast, Day(), Speed, everyS: HourS);
    }

    private static IEnumerable<Sample> Day()
    {
        var flight = new FlightOptions { DurationS = FlightS, Motors = FullAircraft.Options.Motors };
        for (var (startS, endS) = (0.0, 0.0); startS <= DayS; startS = endS)
        {
            var faults = new FaultInjector([.. Faults.Select(text => FaultText.Parse(text, default))]);
            foreach (var sample in faults.Apply(new FlightSimulator(flight).Samples()))
            {
                endS = startS + sample.TimeS;
                yield return sample with { TimeS = endS };
            }
        }
    }

    private static void Watch(Rig rig, IEnumerable<Sample> samples, double speed, double everyS)
    {
        var dueS = everyS;
        rig.Fly(samples, speed, (sample, _) =>
        {
            if (sample.TimeS >= dueS)
            {
                dueS += everyS;
                rig.Service.Refresh();
                Console.WriteLine(
                    $"  {sample.TimeS / 60,5:0} min: {rig.Service.WorkingSet64 / 1e6:0.0} MB resident, at most "
                    + $"{rig.Service.PeakWorkingSet64 / 1e6:0.0}; {rig.Service.Threads.Count} threads, "
                    + $"{rig.Service.HandleCount} files; {rig.Events:N0} events, {rig.Warnings.Count} warnings");
            }
        });
        if (!rig.WatchesEightMotors)
        {
            throw new InvalidOperationException("the service never saw the motors, so these figures are too low");
        }

        foreach (var alike in rig.Warnings.GroupBy(warning => string.Concat(warning.Where(letter => !char.IsDigit(letter)))))
        {
            Console.WriteLine($"  {alike.Count()} × {alike.First()}");
        }
    }
}
