using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

public sealed class ManoeuvreTests
{
    private const string LinkLost = "link0 down at 10s";

    private static readonly string[] LinkThenPosition = [LinkLost, "gnss0 no-fix at 30s", "gnss1 no-fix at 30s"];

    [Theory]
    [InlineData("Obeys", "Return", "Return Sent, Return Confirmed")]
    [InlineData("ObeysWithoutAnswer", "Return", "Return Sent, Return Confirmed")]
    [InlineData("DoesNotHear DoesNotHear Obeys", "Return Return Return", "Return Sent, Return Confirmed")]
    [InlineData("IsBusy Obeys", "Return Return", "Return Sent, Return Confirmed")]
    [InlineData("AcceptsAndIgnores", "Return", "Return Sent, Return Refused")]
    [InlineData("Refuses Obeys", "Return Land", "Return Sent, Return Refused, Land Sent, Land Confirmed")]
    [InlineData("Refuses", "Return Land", "Return Sent, Return Refused, Land Sent, Land Refused")]
    [InlineData(
        "IsBusy IsBusy IsBusy Obeys", "Return Return Return Land", "Return Sent, Return Refused, Land Sent, Land Confirmed")]
    public void Every_reply_ends_in_a_confirmation_an_escalation_or_a_report(string replies, string commanded, string story)
    {
        var bench = new Bench(LinkLost) { Replies = [.. replies.Split(' ').Select(Enum.Parse<Reply>)] }.Fly();

        Assert.Equal((commanded, story), (bench.Commanded, bench.Story));
    }

    [Fact]
    public void Unanswered_commands_are_counted_and_spaced_and_then_reported()
    {
        var bench = new Bench(LinkLost) { Replies = [Reply.DoesNotHear] }.Fly();

        var sent = bench.Manoeuvres.ToList();
        Assert.Equal(Enumerable.Range(0, 10), sent.Select(given => given.Order.Attempt));
        Assert.All(sent.Zip(sent.Skip(1)), pair => Assert.InRange(pair.Second.TimeS - pair.First.TimeS, 0.39, 0.61));
        Assert.Equal("no answer to 10 attempts", bench.Fallen.Last().Reason);
    }

    [Fact]
    public void A_refused_hold_becomes_a_return()
    {
        var bench = new Bench(LinkLost)
        {
            Configuration = "rules: [{when: failed, action: hold}]",
            Replies = [Reply.Refuses, Reply.Obeys],
        }.Fly();

        Assert.Equal("Hold Return", bench.Commanded);
    }

    [Theory]
    [InlineData("LOITER")]
    [InlineData("AUTO")]
    [InlineData("Hold")]
    public void After_a_takeover_even_a_stronger_action_is_only_reported(string mode)
    {
        var bench = new Bench(LinkThenPosition).At(20, bench => bench.Mode = mode).Fly();

        Assert.Equal(("Return", "Return Sent, Return Confirmed, Return Yielded, Land Yielded"), (bench.Commanded, bench.Story));
    }

    [Fact]
    public void A_pilot_who_reacts_during_the_hold_time_has_taken_over() =>
        Assert.Empty(new Bench("gnss0 no-fix at 10s").At(12.5, bench => bench.Mode = "LOITER").Fly().Manoeuvres);

    [Fact]
    public void Changing_modes_in_a_healthy_flight_is_no_takeover() =>
        Assert.Equal("Return Land", new Bench(LinkThenPosition).At(5, bench => bench.Mode = "LOITER").Fly().Commanded);

    [Theory]
    [InlineData("Land", "", "Return Yielded, Land Yielded")]
    [InlineData("Return", "Land", "Return Yielded, Land Sent, Land Confirmed")]
    public void What_the_autopilot_is_already_doing_is_not_sent_or_weakened(string mode, string commanded, string story)
    {
        var bench = new Bench(LinkThenPosition).At(5, bench => bench.Mode = mode).Fly();

        Assert.Equal((commanded, story), (bench.Commanded, bench.Story));
    }

    [Fact]
    public void A_failsafe_that_the_mode_does_not_show_holds_nothing_back() =>
        Assert.Equal("Return Land", new Bench(LinkThenPosition).At(5, bench => bench.InFailsafe = true).Fly().Commanded);

    [Fact]
    public void A_return_waits_out_a_lost_fix_and_then_becomes_a_landing()
    {
        var bench = new Bench(LinkLost, "gnss0 no-fix at 10s", "gnss1 no-fix at 10s")
        {
            Configuration = "rules: [{when: failed, only: link0, action: return}]",
        }.Fly();

        Assert.Equal("Land", bench.Commanded);
    }

    [Theory]
    [InlineData("AUTO", "Return Confirmed")]
    [InlineData("LOITER", "Return Yielded")]
    public void An_action_that_falls_due_while_blind_waits_to_see_the_mode(string mode, string ending)
    {
        var bench = new Bench(LinkLost) { Configuration = "rules: [{when: failed, for: 5s, action: return}]" }
            .At(12, bench => bench.IsCut = true).At(14, bench => bench.Mode = mode).At(20, bench => bench.IsCut = false).Fly();

        Assert.All(bench.Manoeuvres, given => Assert.True(given.TimeS >= 20));
        Assert.EndsWith(ending, bench.Story);
    }

    [Theory]
    [InlineData("Return", "Land")]
    [InlineData("LOITER", "")]
    public void Restored_latches_keep_a_restarted_monitor_from_commanding_twice(string modeFound, string commanded)
    {
        var before = new Bench(LinkLost).Fly();

        var after = new Bench(LinkThenPosition)
        {
            Flight = before.Flight with { TakeOffS = 0 },
            Restored = before.Fallen.Last().Latches,
            Mode = modeFound,
        }.Fly();

        Assert.Equal(commanded, after.Commanded);
        Assert.DoesNotContain(after.Fallen, fallback => fallback.Reason.StartsWith("link0 failed", StringComparison.Ordinal));
    }

    [Fact]
    public void Restored_latches_do_not_reach_into_the_next_flight() =>
        Assert.Equal(
            "Return", new Bench(LinkLost) { Restored = new Latches(FallbackAction.Land, true, false, "") }.Fly().Commanded);

    [Fact]
    public void A_takeover_lasts_only_for_its_flight()
    {
        var bench = new Bench("link0 down at 10s for 2s", "link0 down at 35s")
        {
            Spoil = samples =>
                samples.Change("vehicle", 20, state => state.TimeS < 28 ? Sample.Vehicle(state.TimeS, false, false) : state),
        }.At(15, bench => bench.Mode = "LOITER").Fly();

        Assert.Equal("Return Return", bench.Commanded);
    }

    [Fact]
    public void The_same_inputs_give_the_same_events_with_nobody_to_obey()
    {
        var bench = new Bench(LinkThenPosition) { Replies = [Reply.DoesNotHear, Reply.IsBusy, Reply.Obeys] }.Fly();

        List<MonitorEvent> replayed = [];
        var monitor =
            new HealthMonitor(MonitorRun.Configure(Bench.PlainRules) with { Fallbacks = FallbackMode.Active }, replayed.Add);
        foreach (var input in bench.Inputs)
        {
            if (input is Sample sample)
            {
                monitor.Accept(sample);
            }
            else
            {
                monitor.Accept((ControlInput)input);
            }
        }

        Assert.Equal("Return Sent, Return Confirmed, Land Sent, Land Confirmed", bench.Story);
        Assert.Equal(bench.Fallen, replayed.OfType<FallbackEvent>());
    }

    [Fact]
    public void A_higher_priority_overrules_a_manoeuvre_for_its_own_hazard_only()
    {
        var bench = new Bench(LinkThenPosition)
        {
            Configuration = """
                rules:
                  - {when: cut_set_active, action: land}
                  - {when: cut_set_active, only: link_lost, action: hold, priority: 1}
                """,
        }.Fly();

        Assert.Equal("Hold Land", bench.Commanded);
    }
}
