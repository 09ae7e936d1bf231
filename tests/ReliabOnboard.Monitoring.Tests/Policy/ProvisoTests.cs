using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>The default rules command only what is better than doing nothing.</summary>
public sealed class ProvisoTests
{
    private const string GnssGone = "gnss0 no-fix at 10s";

    private static readonly Hover TwoReceivers = Flying.Lone with { Receivers = 2, DurationS = 60 };
    private static readonly Hover OneBaro = Flying.Lone with { Baros = 1 };

    [Theory]
    [InlineData(11.5, "gnss0 no-fix at 10s for 2s")]
    [InlineData(11.5, "gnss0 no-fix at 10s for 5s")]
    [InlineData(12.5, "gnss0 silent at 10s for 5s")] // A lone unit's silence counts after twice the time-out
    [InlineData(11.5, "gnss0 no-fix at 10s for 5s", "gnss0 no-fix at 17s for 5s", "gnss0 no-fix at 24s for 5s")]
    public void An_outage_that_passes_is_announced_at_once_and_leaves_the_flight_alone(double latestS, params string[] faults)
    {
        var bench = Flying.Mission(faults).Fly();

        Assert.InRange(bench.Events.OfType<CutSetEvent>().First(cutSet => cutSet.Active).TimeS, 11, latestS);
        Assert.StartsWith("gnss0 failed", Assert.Single(bench.Notices()));
        Assert.Equal("", bench.Story);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(15)]
    public void A_jump_that_comes_back_leaves_the_flight_alone(int lastsS)
    {
        var bench = Flying.Mission(Flying.Lone with { Imus = 1 }, $"gnss0 jump 45m at 20s for {lastsS}s").Fly();

        Assert.Contains(bench.Notices(), notice => notice.StartsWith("gnss0 failed", StringComparison.Ordinal));
        Assert.Equal("", bench.Story);
    }

    [Theory]
    [InlineData("gnss0 no-fix at 10s", 0)]
    [InlineData("gnss0 silent at 10s", 0)]
    [InlineData("gnss0 no-fix at 10s", 1)]
    public void A_multirotor_whose_gnss_is_gone_for_good_lands_within_10_s(string fault, int imus)
    {
        var bench = Flying.Mission(Flying.Lone with { Imus = imus }, fault).Fly();

        Assert.Equal("Land Sent, Land Confirmed", bench.Story);
        Assert.InRange(Assert.Single(bench.Manoeuvres).TimeS, 16, 19);
    }

    [Fact]
    public void A_wing_reckons_for_minutes_and_then_comes_home()
    {
        var bench = Flying.Mission(Flying.Lone with { Imus = 1, DurationS = 200 }, GnssGone)
            .Saying(report => report with { Lift = Lift.Wing }).Fly();

        Assert.Equal("Return", bench.Commanded);
        Assert.InRange(bench.Manoeuvres.Single().TimeS, 70, 191);
    }

    [Fact]
    public void Without_gnss_it_flies_on_for_as_long_as_the_estimator_has_a_position()
    {
        var bench = Flying.Mission(GnssGone).Saying(report => report with { HasPosition = report.TimeS < 30 }).Fly();

        Assert.Equal("Land", bench.Commanded);
        Assert.InRange(bench.Manoeuvres.Single().TimeS, 30, 30.2);
    }

    [Fact]
    public void A_return_that_falls_due_in_an_outage_waits_for_the_fix_and_does_not_become_a_landing()
    {
        var bench = Flying.Mission(Flying.Lone with { Baros = 2 }, "baro0 silent at 10s", "gnss0 no-fix at 16s for 5s").Fly();

        Assert.Equal("Return", bench.Commanded);
        Assert.InRange(bench.Manoeuvres.Single().TimeS, 21, 21.5);
    }

    [Theory]
    [InlineData("baro0 silent at 10s", false, false, "")]
    [InlineData("baro0 frozen at 10s", true, false, "")]
    [InlineData("baro0 frozen at 10s", false, true, "")]
    [InlineData("baro0 frozen at 10s", false, false, "Land")]
    public void The_only_barometer_is_an_emergency_only_while_it_is_believed(
        string fault, bool hasOtherHeight, bool distrusts, string commanded)
    {
        var bench = new Bench(fault)
        {
            Flight = OneBaro,
            Configuration = Bench.DefaultRules,
            Settings = new(0) { HasOtherHeight = hasOtherHeight },
            Telling = report => report with { DistrustsBaro = distrusts },
        }.Fly();

        Assert.Equal(commanded, bench.Commanded);
        Assert.Contains(bench.Events, happening => happening is CutSetEvent { Hazard: "altitude_lost", Active: true });
    }

    // PX4 changes to Return by itself at the end of a mission.
    [Fact]
    public void A_change_of_mode_takes_nothing_over_from_an_aircraft_that_flies_without_its_barometer() => Assert.Equal(
        "", Flying.Mission(OneBaro, "baro0 silent at 10s").At(30, bench => bench.Mode = "RTL").Fly().Story);

    // EKF3 has no height to fall back on: selectHeightForFusion. ArduCopter 4.5.7 then flies its mission into the ground.
    [Fact]
    public void A_barometer_that_is_given_up_is_an_emergency_once_the_estimator_has_no_height()
    {
        var bench = new Bench("baro0 frozen at 10s")
        {
            Flight = OneBaro,
            Configuration = Bench.DefaultRules,
            Telling = report => report with { DistrustsBaro = true, HasHeight = report.TimeS < 20 },
        }.Fly();

        Assert.Equal("Land", bench.Commanded);
        Assert.InRange(bench.Manoeuvres.Single().TimeS, 20, 20.5);
    }

    [Fact]
    public void The_loss_of_rc_is_the_autopilot_s_business_unless_a_rule_says_otherwise()
    {
        Assert.Equal("", Flying.Mission("link0 down at 10s").Fly().Story);
        Assert.Equal("Return", new Bench("link0 down at 10s") { Telling = Flying.WithControl }.Fly().Commanded);
    }

    [Theory]
    [InlineData("gnss0 no-fix at 10s for 1.5s", new string[0])]
    [InlineData(GnssGone, new[] { "pilot, land now: position_lost: gnss0 has failed" })]
    public void A_pilot_who_flies_by_hand_is_only_told(string fault, string[] told)
    {
        var bench = Flying.Mission(fault).At(0, bench => bench.Mode = "ACRO").Fly();

        Assert.Equal("", bench.Story);
        Assert.Equal(told, bench.Notices().Skip(1));
    }

    [Theory]
    [InlineData(5, "Return")]
    [InlineData(12, "")]
    public void In_a_mode_that_holds_the_position_it_is_the_sticks_that_tell(double steersUntilS, string commanded)
    {
        var bench = Flying.Mission(TwoReceivers, GnssGone).At(0, bench => bench.Mode = "LOITER")
            .Saying(report => report with { SticksMove = report.TimeS < steersUntilS }).Fly();

        Assert.Equal(commanded, bench.Commanded);
    }

    [Fact]
    public void A_return_waits_for_the_take_off_to_end()
    {
        var bench = Flying.Mission(TwoReceivers, GnssGone)
            .Saying(report => report with { IsTakingOff = report.TimeS < 45 }).Fly();

        Assert.InRange(Assert.Single(bench.Manoeuvres).TimeS, 45, 45.2);
    }

    [Theory]
    [InlineData(12, false, "Return Land")]
    [InlineData(12, true, "Return")]
    [InlineData(0, false, "Return")]
    public void A_wing_that_our_return_has_left_circling_is_landed_if_it_can_be(double degPerS, bool cannotLand, string commanded)
    {
        var bench = Flying.Mission(TwoReceivers with { DurationS = 100 }, GnssGone)
            .Saying(report =>
                report with { Lift = Lift.Wing, CannotLand = cannotLand, HeadingDeg = degPerS * report.TimeS % 360 })
            .Fly();

        Assert.Equal(commanded, bench.Commanded);
    }

    [Fact]
    public void A_refused_landing_steps_down_to_a_return_and_the_pilot_hears_when_nothing_is_left()
    {
        Bench Fly(params Reply[] replies) =>
            new Bench("baro0 frozen at 10s") { Flight = OneBaro, Configuration = Bench.DefaultRules, Replies = replies }.Fly();

        Assert.Equal("Land Sent, Land Refused, Return Sent, Return Confirmed", Fly(Reply.Refuses, Reply.Obeys).Story);
        Assert.Contains("cannot land, no fallback is left: altitude_lost: baro0 has failed", Fly(Reply.Refuses).Notices());
    }

    [Fact]
    public void A_refusal_does_not_stand_in_the_way_of_a_later_fallback()
    {
        var bench = new Bench("gnss0 no-fix at 5s", "gnss1 no-fix at 45s")
        {
            Flight = TwoReceivers,
            Configuration = Bench.DefaultRules,
            Replies = [Reply.Refuses, Reply.Refuses, Reply.Obeys],
        }.Fly();

        Assert.EndsWith("Land Refused, Land Sent, Land Confirmed", bench.Story);
    }

    [Fact]
    public void A_condition_that_ends_while_the_mode_cannot_be_seen_leaves_the_flight_alone()
    {
        var bench = Flying.Mission("gnss0 no-fix at 10s for 12s")
            .At(15, bench => bench.IsCut = true).At(25, bench => bench.IsCut = false).Fly();

        Assert.Equal("", bench.Story);
    }

    [Fact]
    public void Rules_without_provisos_act_at_once_whoever_flies()
    {
        var bench = new Bench("gnss0 no-fix at 10s for 3s") { Flight = Flying.Lone, Mode = "ACRO", Telling = Flying.WithControl };

        Assert.Equal("Land", bench.Fly().Commanded);
        Assert.InRange(bench.Manoeuvres.Single().TimeS, 11, 11.1);
    }
}
