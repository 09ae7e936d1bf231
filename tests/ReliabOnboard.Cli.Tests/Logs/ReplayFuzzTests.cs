using ReliabOnboard.FlightLogs;
using ReliabOnboard.FlightLogs.Tests.Builders;

namespace ReliabOnboard.Cli.Tests.Logs;

public sealed class ReplayFuzzTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(LogMutator.Formats), MemberType = typeof(LogMutator))]
    public void Nothing_in_a_log_breaks_the_monitor_or_its_outputs(string format) =>
        Run($"replay-{format}", cases: 15, LogMutator.OfHover(Enum.Parse<LogFormat>(format)));

    [SharedTheory]
    [MemberData(nameof(LogMutator.RealLogs), MemberType = typeof(LogMutator))]
    public void Nor_does_anything_in_a_mutated_real_log(string format, string pattern) =>
        Run($"replay-real-{format}", cases: 3, LogMutator.OfRealLogs(format, pattern));

    [Theory]
    [InlineData("DataFlash")]
    [InlineData("DataFlashText")]
    [InlineData("ULog")]
    [InlineData("Tlog")]
    [InlineData("Recording")]
    public void Damage_fails_no_healthy_sensor(string format) =>
        BlameNobody($"blame-{format}", cases: 10, HoverLogs.In(Enum.Parse<LogFormat>(format)));

    [SharedTheory]
    [InlineData("real/ap31_2imu.bin")]
    [InlineData("real/ap34_2imu_a.bin")]
    [InlineData("real/ap41_2imu.bin")]
    [InlineData("real/px4_orange_octo.ulg")]
    [InlineData("real/px4_sitl_v115.ulg")]
    [InlineData("real/v2_2imu.tlog")]
    [InlineData("simulated/nominal.tlog")]
    public void Nor_does_damage_to_a_real_log(string name) =>
        BlameNobody($"blame-{Path.GetFileName(name)}", cases: 1, File.ReadAllBytes(SharedData.PathOf($"flights/{name}")));

    // What cards and links do to a file: blocks of 512 bytes and more are erased, lost or foreign, and ends are cut off.
    private static byte[] Damage(Random random, byte[] bytes)
    {
        for (var edits = random.Pick(1, 1, 2, 5, 10); edits > 0; edits--)
        {
            var (at, length) = (random.Next(bytes.Length), 512 << random.Next(6));
            var end = Math.Min(bytes.Length, at + length);
            bytes = random.Next(14) switch
            {
                0 => bytes[..(at + 1)],
                1 => bytes[at..],
                < 5 => [.. bytes[..at], .. random.Noise(length), .. bytes[at..]],
                < 8 => [.. bytes[..(at + 1)], .. bytes[end..]],
                _ => [.. bytes[..at], .. Enumerable.Repeat(random.Pick<byte>(0, 0xFF), end - at), .. bytes[end..]],
            };
        }

        return bytes;
    }

    private void Run(string name, int cases, params LogMutator[] logs) =>
        new Fuzz(name, cases) { MaxAllocatedBytes = WatchedMonitor.MaxAllocatedBytes }
            .Run(random => random.Pick(logs).Next(random), bytes => WatchedMonitor.Replay(_folder, bytes));

    private void BlameNobody(string name, int cases, byte[] log)
    {
        var failedWhenWhole = WatchedMonitor.Replay(_folder, log).Failures.Keys;
        new Fuzz(name, cases) { MaxAllocatedBytes = WatchedMonitor.MaxAllocatedBytes }.Run(
            random => Damage(random, log),
            bytes => Assert.All(WatchedMonitor.Replay(_folder, bytes).Failures.Values, failure =>
                Assert.True(failedWhenWhole.Contains($"{failure.Component}"), $"{failure}")));
    }
}
