using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests;

/// <summary>The readers alone. The same cases go on into the monitor in the program's own tests.</summary>
public sealed class LogFuzzTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(LogMutator.Formats), MemberType = typeof(LogMutator))]
    public void A_mutated_log_is_read_in_order_or_refused(string format) =>
        new Fuzz($"read-{format}", cases: 100)
            .Run(LogMutator.OfHover(Enum.Parse<LogFormat>(format)).Next, bytes => Read(bytes));

    [SharedTheory]
    [MemberData(nameof(LogMutator.RealLogs), MemberType = typeof(LogMutator))]
    public void So_is_a_mutated_real_log(string format, string pattern)
    {
        var logs = LogMutator.OfRealLogs(format, pattern);
        new Fuzz($"read-real-{format}", cases: 20)
            .Run(random => random.Pick(logs).Next(random), bytes => Read(bytes));
    }

    [Fact]
    public void Whatever_was_read_is_the_same_after_an_export()
    {
        LogFormat[] formats = [LogFormat.DataFlash, LogFormat.DataFlashText, LogFormat.ULog, LogFormat.Tlog];
        var logs = Array.ConvertAll(formats, LogMutator.OfHover);
        new Fuzz("export", cases: 60).Run(random => random.Pick(logs).Next(random), bytes =>
        {
            var log = ReadLog.Of(bytes);
            Assert.Equal(log.Samples, ReadLog.Of(log.Export()).Samples);
        });
    }

    [Fact]
    public void Closing_a_damaged_recording_loses_no_sample()
    {
        var open = HoverLogs.In(LogFormat.Recording)[..^13];
        new Fuzz("close-Recording", cases: 30).Run(random => random.Mutate(open), bytes =>
        {
            var before = Read(bytes);
            var error = Record.Exception(() => McapCloser.Complete(_folder.PathOf("log")));

            Assert.True(error is null or InvalidDataException, $"{error}");
            Assert.Equal(before, Read(File.ReadAllBytes(_folder.PathOf("log"))));
        });
    }

    private int Read(byte[] bytes)
    {
        var (warnings, count, last) = (0, 0, new Sample { TimeS = double.NegativeInfinity });
        using var log = FlightLog.Open(_folder.Write("log", bytes), _ => warnings++);
        foreach (var sample in log.ReadSamples())
        {
            Assert.True(double.IsFinite(sample.TimeS) && sample.TimeS >= last.TimeS);
            Assert.True(sample.Source.Index is >= 0 and < ComponentId.MaxUnits);
            (last, count) = (sample, count + 1);
        }

        Assert.InRange(warnings, 0, 1);
        return count;
    }
}
