using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.FlightLogs.Tests;

public class TlogTests
{
    [Fact]
    public void Time_counts_from_the_first_record_and_only_the_first_autopilot_is_read()
    {
        var log = ReadLog.Of(new TlogBuilder()
            .Add(0, (MessageId)66, [1, 2, 3], system: 255).Heartbeat(0.5, system: 255, type: 6, firmware: 8)
            .Heartbeat(0.6, system: 9, type: 5).Pressure(1, 1, 1000, system: 7).Heartbeat(2, system: 7)
            .Heartbeat(2.5, system: 8).Pressure(3, 3, 900, system: 8).Bytes);

        Assert.Equal(["1 baro0 100000 0", "2 vehicle 0 0", "2 autopilot 1"], log.Lines());
        Assert.Contains("system id 7 and ignored 8", Assert.Single(log.Warnings));
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(-1)]
    [InlineData(-1.6e9)]
    public void A_wall_clock_step_that_the_autopilot_did_not_take_is_removed(double stepS)
    {
        var log = Flight(tick => (tick / 10.0 + (tick < 50 ? 0 : stepS), tick / 10.0));

        Assert.Equal(Enumerable.Range(0, 100).Select(tick => (tick < 50 ? tick : tick - 1) / 10.0), Times(log));
        Assert.Contains("the clock steps 1 time, first at 4.9 s", Assert.Single(log.Warnings));
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-10)]
    public void A_stray_stamp_moves_no_other_record(double errorS)
    {
        var log = Flight(tick => (tick / 10.0 + (tick == 50 ? errorS : 0), tick / 10.0));

        Assert.Equal(Enumerable.Range(0, 100).Except([50]).Select(tick => tick / 10.0), Times(log));
    }

    [Fact]
    public void A_pause_on_both_clocks_stays()
    {
        var log = Flight(tick => (tick + (tick < 50 ? 0 : 600), tick + (tick < 50 ? 0 : 600)));

        Assert.Equal(699, Times(log).Last());
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public void A_restart_of_both_clocks_follows_on_after_a_pause() =>
        Assert.Equal([.. Enumerable.Range(0, 50), .. Enumerable.Range(59, 50)], Times(Flight(tick => (tick % 50, tick % 50))));

    private static IEnumerable<double> Times(ReadLog log) => log.From("baro0").Select(sample => sample.TimeS);

    private static ReadLog Flight(Func<int, (double WallS, double BootS)> clocks)
    {
        var builder = new TlogBuilder().Heartbeat(0);
        foreach (var (wallS, bootS) in Enumerable.Range(0, 100).Select(clocks))
        {
            builder.Pressure(wallS, bootS);
        }

        return ReadLog.Of(builder.Bytes);
    }
}
