using System.Globalization;
using System.Text.Json;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Benchmarks.Logs;

/// <summary>
/// Whole runs of <c>replay</c> on a flight in each format. The short flight is the baseline for one ten times as long.
/// </summary>
internal static class LogLengthBenchmark
{
    private const double ShortS = 180;
    private const int Runs = 3;

    public static async Task RunAsync(string program)
    {
        Sample[][] flights = [[.. FullAircraft.Flight(ShortS)], [.. FullAircraft.Flight(10 * ShortS)]];
        Func<Sample[], TemporaryFolder, string>[] writers =
            [LogWriters.DataFlash, LogWriters.ULog, LogWriters.Tlog, LogWriters.Csv, LogWriters.Recording];
        Console.WriteLine($"Flights of {flights[0][^1].TimeS:0} s and {flights[1][^1].TimeS:0} s; the median of {Runs} runs");
        foreach (var write in writers)
        {
            var (brief, lengthy) = (await MeasureAsync(flights[0]), await MeasureAsync(flights[1]));
            Console.WriteLine(
                $"{write.Method.Name,-10} {lengthy.Samples / brief.Samples:0.0} × the samples "
                + $"in {lengthy.CpuS / brief.CpuS:0.0} × the time: "
                + $"{brief.CpuS:0.00} s and {lengthy.CpuS:0.00} s of CPU ({flights[1][^1].TimeS / lengthy.CpuS:0} × real time), "
                + $"{brief.PeakMb:0.0} and {lengthy.PeakMb:0.0} MB resident");

            async Task<Replay> MeasureAsync(Sample[] flight)
            {
                using var folder = new TemporaryFolder();
                var log = write(flight, folder);
                List<Replay> runs = [];
                while (runs.Count < Runs)
                {
                    runs.Add(await ReplayAsync(program, log));
                }

                return runs.OrderBy(run => run.CpuS).ElementAt(Runs / 2);
            }
        }
    }

    private static async Task<Replay> ReplayAsync(string program, string log)
    {
        using var run = new PeerProcess("/usr/bin/time", "--format", "%U %S %M", program, "replay", log, "--json");
        await run.Process.WaitForExitAsync();
        Assert.Equal(0, await run.ExitCodeAsync());
        var usage = Array.ConvertAll(run.Error.Last().Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
        var samples = JsonElement.Parse(run.Output.Last()).GetProperty("samples").GetDouble();
        return new Replay(samples, usage[0] + usage[1], usage[2] * 1024e-6);
    }

    private sealed record Replay(double Samples, double CpuS, double PeakMb);
}
