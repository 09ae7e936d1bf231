using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

public sealed class DefaultRuleTests
{
    [Theory]
    [InlineData("Notify", "baro0 frozen at 10s")]
    [InlineData("Notify Notify", "baro0 frozen at 10s", "gyro1 frozen at 20s")]
    [InlineData("Notify Notify Return", "baro0 frozen at 10s", "baro1 frozen at 20s")]
    [InlineData("Notify Return", "gnss0 no-fix at 10s")]
    [InlineData("Notify", "link0 down at 10s")]
    [InlineData("Notify", "gnss0 no-fix at 10s for 27s")]
    [InlineData("Notify", "gnss0 silent at 10s for 12s")]
    [InlineData("Notify Notify Land", "gnss0 no-fix at 10s", "gnss1 no-fix at 12s")]
    [InlineData("Notify Return Notify Land", "gnss0 no-fix at 10s", "gnss1 no-fix at 45s")]
    [InlineData("Notify Notify Notify", "gnss0 no-fix at 10s for 5s", "gnss1 no-fix at 10s for 5s", "link0 down at 35s")]
    public void Faults_in_flight_bring_these_fallbacks(string actions, params string[] faults) =>
        Assert.Equal(actions, string.Join(' ', Fly(faults).Fallbacks.Select(fallback => fallback.Action)));

    [Theory]
    [InlineData(30, "position_lost is one failure away: gnss0 has failed, gnss1 is left", "gnss0 no-fix at 10s")]
    [InlineData(8.5, "altitude_lost is one failure away: baro0 and baro1 have failed, baro2 is left",
        "baro0 nan at 5s", "baro1 nan at 10s")]
    public void Lost_margin_is_waited_out_and_says_what_is_left(double waitS, string reason, params string[] faults)
    {
        var fallback = Assert.Single(Fly(faults).Manoeuvres);

        Assert.Equal(10 + waitS, fallback.TimeS, 0.06);
        Assert.Equal((FallbackStatus.Advised, reason), (fallback.Status, fallback.Reason));
    }

    [Fact]
    public void An_aircraft_that_never_had_margin_is_left_alone() =>
        Assert.Empty(new MonitorRun(new Hover { Imus = 1, Mags = 1, Baros = 1, Receivers = 1 }.Samples()).Fallbacks);

    [Theory]
    [InlineData(100)]
    [InlineData(20)]
    [InlineData(10.5)]
    public void What_failed_on_the_ground_triggers_nothing_there_or_after_take_off(double takeOffS)
    {
        var verdicts = new MonitorRun(
            new Hover { TakeOffS = takeOffS }.Samples().With("gnss0 silent at 10s", "gnss1 silent at 10s"),
            "rules: [{when: cut_set_active, action: land}, {when: failed, action: notify}, "
                + "{when: risk_above, limit: 0.5, action: land}]");

        Assert.Equal(["gnss0", "gnss1"], verdicts.Failed);
        Assert.Empty(verdicts.Fallbacks);
    }

    [Fact]
    public void A_failure_in_flight_completes_a_cut_set_that_began_on_the_ground()
    {
        var verdicts = new MonitorRun(new Hover { TakeOffS = 10 }.Samples().With("gnss0 no-fix at 5s", "gnss1 no-fix at 20s"));

        Assert.Equal("position_lost: gnss0 and gnss1 have failed", Assert.Single(verdicts.Manoeuvres).Reason);
    }

    [Fact]
    public void The_latch_opens_for_the_next_flight_but_not_for_a_bounce()
    {
        IEnumerable<Sample> Flight(double onGroundS) => new Hover().Samples()
            .Change("vehicle", 20, sample => sample.TimeS < 20 + onGroundS ? Sample.Vehicle(sample.TimeS, true, false) : sample)
            .With("link0 down at 10s for 2s", "link0 down at 35s");

        Assert.Equal(2, new MonitorRun(Flight(onGroundS: 8), Bench.PlainRules).Manoeuvres.Count());
        Assert.Single(new MonitorRun(Flight(onGroundS: 0.5), Bench.PlainRules).Manoeuvres);
    }

    [Theory]
    [InlineData("2e-4")]
    [InlineData("1e-5")] // Below the risk of jamming, which the healthy aircraft has too
    public void A_risk_rule_fires_once_the_limit_has_been_passed_for_its_hold_time(string limit)
    {
        var verdicts = new MonitorRun(
            new Hover().Samples().With("gnss0 no-fix at 10s"),
            $"rules: [{{when: risk_above, only: position_lost, limit: {limit}, for: 5s, action: hold}}]");

        var fallback = Assert.Single(verdicts.Fallbacks);
        Assert.Equal(FallbackAction.Hold, fallback.Action);
        Assert.Equal(verdicts.Failure("gnss0").TimeS + 5, fallback.TimeS, 1e-6);
    }

    private static MonitorRun Fly(string[] faults) => new(new Hover { DurationS = 75 }.Samples().With(faults));
}
