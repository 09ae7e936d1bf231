using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.FlightLogs.Tests.Builders;

namespace ReliabOnboard.FlightLogs.Tests;

/// <summary>What is not allocated cannot be held, so these show that memory does not grow with a log.</summary>
public sealed class LongLogTests : IDisposable
{
    private const int Short = 1000;
    private const int Long = 10 * Short;

    // The smallest object takes 24 bytes. This leaves room for a buffer that doubles once more, and for the runtime.
    private const int Allowance = 20 * (Long - Short);

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(LogMutator.Formats), MemberType = typeof(LogMutator))]
    public void Reading_and_exporting_allocate_nothing_for_a_record(string format) =>
        Assert.InRange(MoreAllocated(count => BaroLog.In(format, count)), long.MinValue, Allowance);

    [Fact]
    public void Nor_does_a_tlog_whose_every_stamp_is_a_step() => Assert.InRange(
        MoreAllocated(count => Enumerable.Range(0, count)
            .Aggregate(new TlogBuilder().Pressure(0, 0), (log, tick) => log.Heartbeat(tick % 2 * 1000)).Bytes),
        long.MinValue, Allowance);

    [Theory]
    [InlineData("DataFlash", "A39501")]
    [InlineData("ULog", "FFFF46")]
    [InlineData("Tlog", "FDFF00")]
    [InlineData("Recording", "040000007A737464")]
    public void Nor_does_damage_that_looks_like_the_start_of_a_record_throughout(string format, string hex) => Assert.InRange(
        MoreAllocated(count =>
            [.. BaroLog.In(format, 100)[..^13], .. Convert.FromHexString(string.Concat(Enumerable.Repeat(hex, count)))]),
        long.MinValue, Allowance);

    private long MoreAllocated(Func<int, byte[]> make)
    {
        var (shortPath, longPath) = (_folder.Write("short", make(Short)), _folder.Write("long", make(Long)));

        // The first pass also fills the program's tables.
        AllocatedFor(shortPath);
        return AllocatedFor(longPath) - AllocatedFor(shortPath);
    }

    private static long AllocatedFor(string path)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        using var log = FlightLog.Open(path, _ => { });
        using var nowhere = new StreamWriter(Stream.Null);
        CsvWriter.Write(log.ReadSamples(), nowhere);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
