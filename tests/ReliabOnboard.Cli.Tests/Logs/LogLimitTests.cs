using System.Diagnostics;
using System.Text;
using ReliabOnboard.FlightLogs.Tests.Builders;

namespace ReliabOnboard.Cli.Tests.Logs;

/// <summary>The built program, with a heap of 64 MB, on logs at and beyond each limit.</summary>
public sealed class LogLimitTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ULog formats", 2, "more than 4,096 formats")]
    [InlineData("ULog format bytes", 2, "more than 2,097,152 bytes of formats")]
    [InlineData("ULog subscriptions", 2, "more than 8,192 subscriptions")]
    [InlineData("ULog parameters", 2, "more than 20,000 parameters")]
    [InlineData("ULog nesting and arrays", 0, "skipped 3 messages that could not be read")]
    [InlineData("DataFlash formats", 2, ":1025: more than 1024 kinds of record")]
    [InlineData("chunks", 0, @"skipped \d+ damaged bytes")]
    [InlineData("microseconds", 2, "pauses between samples add up to more than 12 h .*in seconds")]
    [InlineData("nanoseconds", 2, @"the time 1.7E\+18 is beyond 1e14 s")]
    [InlineData("time stands still", 0, "^$")]
    public async Task A_log_beyond_a_limit_gets_one_line(string kind, int exitCode, string expected)
    {
        var (log, config) = (_folder.Write("log", Make(kind)), _folder.Write("aircraft.yaml", "vehicle: scout"));

        var run = await Reliab.RunAsync(Capped("replay", log, "--config", config, "--report", _folder.PathOf("page")));

        Assert.Matches(expected, Assert.Single(run.Error.TrimEnd().Split('\n')));
        Assert.Equal(exitCode, run.ExitCode);
    }

    [Fact]
    public async Task An_endless_pipe_that_is_no_log_is_refused_by_its_start()
    {
        var start = Capped("export", "/dev/stdin");
        start.ArgumentList.Insert(0, start.FileName);
        start.ArgumentList.Insert(0, "yes 2>&- | \"$0\" \"$@\"");
        start.ArgumentList.Insert(0, "-c");
        start.FileName = "sh";

        var run = await Reliab.RunAsync(start);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("not a flight log", run.Error);
    }

    private static ProcessStartInfo Capped(params string[] arguments)
    {
        var start = Reliab.StartInfo(arguments);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{64 << 20:X}";
        return start;
    }

    private static byte[] Make(string kind) => kind switch
    {
        "ULog formats" => ULogWith(5000, (log, n) => log.Declare($"topic{n}", "x")),
        "ULog format bytes" => ULogWith(40, (log, n) => log.Declare($"topic{n}", string.Join(' ', Enumerable.Range(0, 5000)))),
        "ULog subscriptions" => ULogWith(9000, (log, n) => log.Message('A', [0, (byte)n, (byte)(n >> 8), .. "topic"u8])),
        "ULog parameters" => ULogWith(21_000, (log, n) => log.Parameter($"P{n}", n)),
        "ULog nesting and arrays" => Nested(),
        "DataFlash formats" => Lines(2000, n => $"FMT, 1, 4, N{n}, B, X"),
        "chunks" => Chunks(),
        "microseconds" => Lines(100_000, n => n == 0 ? "time,baro0.pressure" : $"{n * 2500},{100_000 + n % 7}"),
        "nanoseconds" => Lines(100, n => n == 0 ? "time,baro0.pressure" : $"{1.7e18 + n * 1e6},100000"),

        // As samples, these would take 80 MB.
        _ => Lines(1_000_000, n => n == 0 ? "time,baro0.pressure" : "1,100000"),
    };

    private static byte[] Lines(int count, Func<int, string> line) =>
        Encoding.ASCII.GetBytes(string.Join('\n', Enumerable.Range(0, count).Select(line).Append("")));

    private static byte[] ULogWith(int count, Func<ULogBuilder, int, ULogBuilder> add) =>
        Enumerable.Range(0, count).Aggregate(new ULogBuilder(), add).Bytes;

    private static byte[] Nested()
    {
        var log = new ULogBuilder().Declare("sensor_baro", "pressure").Declare("deep4000", "x")
            .Message('F', [.. "circle:circle inner;"u8]).Message('F', [.. "vast:deep4000[65535] all;"u8]);
        for (var depth = 0; depth < 4000; depth++)
        {
            log.Message('F', Encoding.ASCII.GetBytes($"deep{depth}:deep{depth + 1} one;deep{depth + 1} other;"));
        }

        return log.Add("deep0", 0, 1).Add("circle", 0, 1).Add("vast", 0, 1).Add("sensor_baro", 0, 1, 100_000).Bytes;
    }

    // One near the largest size, which must be read; then one beyond it, and one that is packed too well.
    private static byte[] Chunks()
    {
        var (file, noise) = (new McapBuilder(), new Random(1));
        var padding = new string(' ', 1000);
        byte[] Messages(int count) => [.. Enumerable.Range(0, count).SelectMany(_ =>
            file.Message("/samples/baro0", $$"""{"t":1,"pressure":{{noise.Next()}}{{padding}}}"""))];
        return file.Chunk(Messages(15_000)).Chunk(Messages(17_000)).Chunk(new byte[15 << 20]).Bytes;
    }
}
