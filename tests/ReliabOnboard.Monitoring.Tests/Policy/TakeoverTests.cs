using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>Whose change of mode it was, and what that ends.</summary>
public sealed class TakeoverTests
{
    private static readonly Hover TwoReceivers = Flying.Lone with { Receivers = 2, DurationS = 75 };
    private static readonly string[] OneThenBoth = ["gnss0 no-fix at 5s", "gnss1 no-fix at 55s"];

    [Theory]
    [InlineData(9.4, "Land")]
    [InlineData(10.6, "")]
    public void A_takeover_counts_from_the_onset_of_the_fault_and_not_from_the_verdict(double takesOverS, string commanded)
    {
        var bench = new Bench("gnss0 no-fix at 10s") { Flight = Flying.Lone, Telling = Flying.WithControl }
            .At(takesOverS, bench => bench.Mode = "ALT_HOLD").Fly();

        Assert.Equal(commanded, bench.Commanded);
    }

    [Theory]
    [InlineData("AUTO", "Land")]
    [InlineData("ALT_HOLD", "")]
    public void A_command_waits_for_a_heartbeat_that_is_newer_than_the_decision(string mode, string commanded)
    {
        // The heartbeat at 11 s is the last before the decision. Reports between heartbeats repeat its mode.
        var bench = new Bench("gnss0 no-fix at 10.2s")
        {
            Flight = Flying.Lone,
            Telling = report => report with { ModeAgeS = report.TimeS % 1 },
        }.At(12, bench => bench.Mode = mode).Saying(report => report.TimeS == 12 ? report with { Mode = mode } : report).Fly();

        Assert.IsType<LookOrder>(bench.Orders[0].Order);
        Assert.Equal(commanded, bench.Commanded);
        Assert.All(bench.Manoeuvres, given => Assert.Equal(12, given.TimeS, 0.11));
    }

    [Fact]
    public void The_autopilot_s_step_from_rtl_to_qrtl_is_no_takeover() => Assert.Equal(
        "Return Sent, Return Confirmed, Land Sent, Land Confirmed",
        Flying.Mission(TwoReceivers, OneThenBoth).At(45, bench => bench.Mode = "QRTL").Fly().Story);

    [Fact]
    public void A_landing_that_shows_before_its_mode_is_confirmed_and_no_takeover()
    {
        var bench = Flying.Mission("gnss0 no-fix at 10s")
            .Saying(report => report is { Mode: "Land", TimeS: < 20 } ? report with { Mode = "AUTO" } : report).Fly();

        Assert.Equal("Land Sent, Land Confirmed", bench.Story);
    }

    [Theory]
    [InlineData(Bench.DefaultRules)]
    [InlineData(Bench.PlainRules)]
    public void Resuming_the_mission_after_an_rc_failsafe_ends_no_fallback(string rules)
    {
        var bench = new Bench("link0 down at 5s for 4s", "gnss0 no-fix at 25s")
        {
            Flight = TwoReceivers,
            Configuration = rules,
            Telling = Flying.WithControl,
        }
            .At(5.2, bench => (bench.Mode, bench.InFailsafe) = ("Return", true))
            .At(12, bench => (bench.Mode, bench.InFailsafe) = ("AUTO", false)).Fly();

        Assert.EndsWith("Return Sent, Return Confirmed", bench.Story);
        Assert.True(Assert.Single(bench.Manoeuvres).TimeS > 25);
    }

    [Theory]
    [InlineData(12, "Return Yielded, Land Sent, Land Confirmed")]
    [InlineData(16, "Land Sent, Land Confirmed")]
    public void A_change_of_mode_around_an_outage_that_passed_is_no_answer_to_the_next(double changesS, string story)
    {
        var bench = Flying.Mission(Flying.Lone with { Imus = 1 }, "gnss0 no-fix at 10s for 4s", "gnss0 no-fix at 20s")
            .At(changesS, bench => bench.Mode = "GUIDED").Fly();

        Assert.Equal(story, bench.Story);
    }

    [Fact]
    public void A_pilot_who_ends_our_return_for_the_mission_is_not_sent_home_again_but_a_new_trouble_is_acted_on()
    {
        var bench = Flying.Mission(TwoReceivers, OneThenBoth).At(45, bench => bench.Mode = "AUTO").Fly();

        Assert.Equal("Return Sent, Return Confirmed, Return Yielded, Land Sent, Land Confirmed", bench.Story);
    }

    [Theory]
    [InlineData("LOITER", "Return")]
    [InlineData("AUTO", "Return Land")]
    public void A_takeover_lasts_while_the_pilot_keeps_the_sticks_and_the_pilot_is_told_so(string laterMode, string commanded)
    {
        var bench = Flying.Mission(TwoReceivers, OneThenBoth)
            .At(45, bench => bench.Mode = "LOITER").At(50, bench => bench.Mode = laterMode).Fly();

        Assert.Equal(commanded, bench.Commanded);
        Assert.Contains(bench.Fallen, told => told.Reason == "taken over in LOITER: no mode commands until the autopilot flies");
    }
}
