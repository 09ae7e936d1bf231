using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Checks;

public sealed class SensorCheckTests
{
    [Fact]
    public void A_healthy_flight_blames_nothing_and_announces_every_component()
    {
        var verdicts = new MonitorRun(new Hover().Samples());

        Assert.Empty(verdicts.Blamed);
        Assert.Empty(verdicts.Fallbacks);
        Assert.Equal(
            "accel0 accel1 accel2 autopilot baro0 baro1 baro2 battery0 filter gnss0 gnss1 gyro0 gyro1 gyro2 "
                + "lane0 lane1 lane2 link0 mag0 mag1 mag2",
            string.Join(' ', verdicts.Health.Select(change => change.Component.ToString()).Order()));
    }

    [Theory]
    [InlineData("gyro1 silent at 20s", "silent")]
    [InlineData("gnss0 silent at 20s", "silent")]
    [InlineData("accel2 frozen at 20s", "frozen")]
    [InlineData("mag0 frozen-axis on y at 20s", "y axis frozen")]
    [InlineData("baro1 nan at 20s", "not a number")]
    [InlineData("baro1 bias 50000Pa at 20s", "out of range")]
    [InlineData("gnss1 no-fix at 20s", "no fix")]
    [InlineData("link0 down at 20s", "down")]
    [InlineData("autopilot silent at 20s", "silent")]
    public void A_plain_fault_is_named_with_its_reason_within_two_seconds(string fault, string reason)
    {
        var verdicts = new MonitorRun(new Hover().Samples().With(fault));

        var failure = verdicts.Failure(Assert.Single(verdicts.Blamed));
        Assert.StartsWith(failure.Component.ToString(), fault);
        Assert.StartsWith(reason, failure.Reason);
        Assert.InRange(failure.TimeS, 20, 22);
    }

    [Theory]
    [InlineData("gyro0")]
    [InlineData("mag0")]
    [InlineData("baro0")]
    public void A_lone_sensor_that_freezes_in_flight_is_failed(string unit)
    {
        var verdicts = new MonitorRun(new Hover { Imus = 1, Mags = 1, Baros = 1 }.Samples().With($"{unit} frozen at 20s"));

        Assert.Equal([unit], verdicts.Failed);
        Assert.InRange(verdicts.Failure(unit).TimeS, 20, 22);
    }

    [Fact]
    public void One_missed_fix_just_before_the_link_drops_is_no_failure()
    {
        var samples = new Hover().Samples().With("gnss0 no-fix at 19.9s for 0.2s");

        var verdicts = new MonitorRun(samples.Where(sample => sample.TimeS is < 20.1 or > 25));

        Assert.Empty(verdicts.Blamed);
        Assert.Contains(verdicts.Of("gnss0"), change => change.State == HealthState.Unknown);
    }

    [Fact]
    public void One_wild_voltage_does_not_make_the_true_ones_a_sag() => Assert.Empty(new MonitorRun(
        new Hover().Samples().Change("battery0", 20, sample => sample.TimeS == 20 ? sample.WithChannel(0, 1e6) : sample)).Blamed);

    [Fact]
    public void A_nearly_noiseless_barometer_may_rest_in_level_flight()
    {
        var verdicts = new MonitorRun(new Hover { Baros = 1 }.Samples().Change("baro0", 0, sample =>
            sample.WithChannel(0, 100_000 + (sample.TimeS < 20 ? 0.1 * Math.Sin(sample.TimeS * sample.TimeS * 50) : 0))));

        Assert.Empty(verdicts.Blamed);
    }

    [Fact]
    public void Gyros_that_all_come_to_rest_at_touchdown_before_the_autopilot_says_so_are_not_frozen()
    {
        var verdicts = new MonitorRun(new Hover().Samples().Select(sample =>
            sample is { TimeS: >= 20, Source.Kind: ComponentKind.Gyro }
                ? new Sample(sample.TimeS, sample.Source, 0.001, 0, 0)
                : sample));

        Assert.Empty(verdicts.Blamed);
    }

    [Fact]
    public void One_unreadable_sample_is_dropped_without_blame() =>
        Assert.Empty(new MonitorRun(new Hover().Samples().With("gyro0 nan at 20s for 0.02s")).Blamed);

    [Fact]
    public void A_gap_in_everything_is_blindness_and_not_failure()
    {
        var verdicts = new MonitorRun(new Hover().Samples().Where(sample => sample.TimeS is < 15 or > 25));

        Assert.Empty(verdicts.Blamed);
        Assert.Empty(verdicts.Fallbacks);
        Assert.All(["baro0", "gnss1", "link0", "autopilot"], unit =>
            Assert.Equal([HealthState.Healthy, HealthState.Unknown, HealthState.Healthy],
                verdicts.Of(unit).Select(change => change.State)));
        Assert.Equal([false, true, false], [verdicts.RiskAt(14).Stale, verdicts.RiskAt(20).Stale, verdicts.RiskAt(30).Stale]);
    }

    [Fact]
    public void Slow_sources_that_are_first_back_from_a_gap_have_witnessed_nothing()
    {
        // IMUs at 50 Hz and all else at 1 Hz, which takes a gap of two seconds for its usual pace.
        var verdicts = new MonitorRun(new Hover().Samples().Where(sample =>
            sample.Source.Kind is ComponentKind.Gyro or ComponentKind.Accel
                ? sample.TimeS is < 20.1 or > 22.1
                : sample.TimeS % 1 == 0 && sample.TimeS != 21));

        Assert.Empty(verdicts.Blamed);
    }

    [Theory]
    [InlineData("Gyro Accel Mag Baro", "gyro0", "Unknown")]
    [InlineData("Gnss Battery Link", "gnss0", "Unknown")]
    [InlineData("Gyro Accel", "gyro0", "Failed")]
    [InlineData("Gnss", "gnss0", "Failed")]
    public void Unrelated_kinds_that_stop_together_have_lost_their_stream_and_not_failed(string kinds, string unit, string state)
    {
        var verdicts = new MonitorRun(
            new Hover().Samples().Where(sample => sample.TimeS < 15 || !kinds.Contains($"{sample.Source.Kind}")));

        Assert.Equal(["Healthy", state], verdicts.Of(unit).Select(change => change.State.ToString()));
    }

    [Fact]
    public void A_stream_that_changes_to_a_slower_steady_rate_is_not_dropping_out()
    {
        var verdicts = new MonitorRun(new Hover().Samples().Where(sample =>
            sample.TimeS < 15 || sample.Source.ToString() != "gyro1" || Math.Round(sample.TimeS * 50) % 25 == 0));

        Assert.Empty(verdicts.Blamed);
    }

    [Fact]
    public void Waiting_for_a_first_fix_is_not_a_failure()
    {
        var verdicts = new MonitorRun(
            new Hover { TakeOffS = 15 }.Samples().With("gnss0 no-fix at 0s for 10s", "gnss1 no-fix at 0s for 10s"));

        Assert.Empty(verdicts.Blamed);
        Assert.Equal(1, verdicts.HazardAt(5, "position_lost").Probability);
        Assert.InRange(verdicts.HazardAt(12, "position_lost").Probability, 0, 2e-4);
    }

    [Fact]
    public void Zeros_from_the_start_are_a_sensor_that_is_not_fitted()
    {
        var verdicts = new MonitorRun(
            new Hover().Samples().Change("mag2", 0, sample => new Sample(sample.TimeS, sample.Source, 0, 0, 0)));

        Assert.Empty(verdicts.Of("mag2"));
        Assert.DoesNotContain(verdicts.HazardAt(30, "navigation_lost").CutSets, cutSet => cutSet.Components.Contains("mag2"));
    }

    [Theory]
    [InlineData(5.0, 10, "dropped out")]
    [InlineData(12.8, 10, "sagged")]
    [InlineData(12.8, 30, null)]
    [InlineData(15.0, 10, null)]
    public void A_battery_fails_when_its_voltage_falls_by_more_than_the_load_explains(
        double voltageV, double currentA, string? reason)
    {
        var verdicts = new MonitorRun(new Hover().Samples()
            .Change("battery0", 20, sample => Sample.Battery(sample.TimeS, 0, voltageV, currentA, double.NaN)));

        Assert.Equal(reason is null ? [] : ["battery0"], verdicts.Blamed);
        Assert.All(verdicts.Failed, unit => Assert.StartsWith(reason, verdicts.Failure(unit).Reason));
    }

    [Fact]
    public void Losing_the_telemetry_of_the_only_battery_does_not_land_the_aircraft()
    {
        var verdicts = new MonitorRun(new Hover().Samples().With("battery0 silent at 20s"));

        Assert.Equal(HealthState.Unknown, verdicts.Of("battery0").Last().State);
        Assert.Empty(verdicts.Manoeuvres);
    }

    [Fact]
    public void A_failed_unit_comes_back_through_probation_twice_and_no_more()
    {
        var verdicts = new MonitorRun(new Hover { DurationS = 90 }.Samples()
            .With("gnss1 no-fix at 10s for 3s", "gnss1 no-fix at 30s for 3s", "gnss1 no-fix at 50s for 3s"));

        Assert.Equal(
            "Healthy Failed Recovering Healthy Failed Recovering Healthy Failed",
            string.Join(' ', verdicts.Of("gnss1").Select(change => change.State)));
        Assert.InRange(verdicts.Of("gnss1").ElementAt(3).TimeS, 13 + 2 + 10, 25.5);
    }
}
