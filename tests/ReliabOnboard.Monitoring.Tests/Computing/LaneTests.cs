using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Computing;

/// <summary>Lane faults are staged with external lanes, which go through the same vote as the built-in ones.</summary>
public sealed class LaneTests
{
    [Fact]
    public void A_lane_that_disagrees_is_restarted_and_counts_again()
    {
        var verdicts = new MonitorRun(WithLanes((t, lane) => lane == 1 && t is >= 10 and < 14 ? 0.5 : 0));

        Assert.Equal(["lane1"], verdicts.Blamed);
        Assert.Equal(["first seen", "disagrees with the other lanes: restarting", "restarted"],
            verdicts.Of("lane1").Select(change => change.Reason));
        Assert.True(verdicts.HazardAt(13, "computing_lost").Probability > verdicts.HazardAt(20, "computing_lost").Probability);
    }

    [Fact]
    public void A_third_glitch_switches_the_lane_off()
    {
        var verdicts = new MonitorRun(WithLanes((t, lane) => lane == 2 && t >= 10 && t % 10 < 3 ? 0.5 : 0));

        Assert.Equal("Healthy Recovering Healthy Recovering Healthy Failed",
            string.Join(' ', verdicts.Of("lane2").Select(change => change.State)));
    }

    [Fact]
    public void A_lane_that_stalls_and_does_not_come_back_is_switched_off()
    {
        var verdicts = new MonitorRun(WithLanes((t, lane) => lane == 0 && t >= 10 ? null : 0));

        Assert.Equal(
            ["first seen", "stalled: restarting", "its restart failed"], verdicts.Of("lane0").Select(change => change.Reason));
    }

    [Theory]
    [InlineData("{}", false)]
    [InlineData("flies_on_lanes: true", true)]
    public void Losing_two_lanes_lands_only_an_aircraft_that_flies_on_them(string configuration, bool lands)
    {
        var verdicts = new MonitorRun(WithLanes((t, lane) => lane < 2 && t >= 10 ? null : 0), configuration);

        Assert.Equal(["lane0", "lane1"], Assert.Single(verdicts.Events.OfType<CutSetEvent>()).Components);
        Assert.Equal(lands ? [FallbackAction.Land] : [], verdicts.Manoeuvres.Select(fallback => fallback.Action));
        Assert.Contains(verdicts.Fallbacks, fallback => fallback.Reason == "computing_lost: lane0 and lane1 have failed");
    }

    [Fact]
    public void A_built_in_lane_whose_imu_fails_moves_to_the_voted_values_without_blame() =>
        Assert.Equal(["gyro0"], new MonitorRun(new Hover().Samples().With("gyro0 bias 90deg/s on x at 10s")).Blamed);

    [Fact]
    public void The_output_filter_fails_when_it_has_input_and_no_output()
    {
        // 110 rad/s is within a gyro's widest range, but the filter refuses to integrate it.
        var verdicts = new MonitorRun(new Hover { Imus = 1 }.Samples().With("gyro0 bias 110rad/s on x at 10s"));

        Assert.InRange(verdicts.Failure("filter").TimeS, 14.9, 15.2);
        Assert.Equal("its restart failed", verdicts.Failure("lane0").Reason);
        Assert.Empty(verdicts.Manoeuvres);
    }

    [Fact]
    public void A_spare_is_switched_in_once_a_flight_and_then_votes()
    {
        var verdicts = new MonitorRun(
            new Hover { Baros = 4, DurationS = 60 }.Samples().With("baro0 frozen at 10s for 3s", "baro1 bias 300Pa at 40s"),
            "spares: {baro0: baro3}");

        Assert.Equal(["first seen", "switched in for baro0"], verdicts.Of("baro3").Select(change => change.Reason));
        Assert.Equal(verdicts.Failure("baro0").TimeS, verdicts.Of("baro3").Last().TimeS);
        Assert.StartsWith("outvoted", verdicts.Failure("baro1").Reason);
    }

    /// <param name="rollOf">A lane's roll at a time; null for no report.</param>
    private static IEnumerable<Sample> WithLanes(Func<double, int, double?> rollOf) =>
        new Hover { DurationS = 70, Imus = 1 }.Samples().SelectMany(sample => sample.Source.Kind != ComponentKind.Autopilot
            ? [sample]
            : Enumerable.Range(0, 3)
                .Where(lane => rollOf(sample.TimeS, lane) is not null)
                .Select(lane => Sample.Lane(sample.TimeS, lane, rollOf(sample.TimeS, lane)!.Value, 0, 1))
                .Prepend(sample));
}
