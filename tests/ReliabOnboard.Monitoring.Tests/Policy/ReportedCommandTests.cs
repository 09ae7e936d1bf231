using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>Troubles with commands that users of other systems have reported, each named after its report on GitHub.</summary>
public sealed class ReportedCommandTests
{
    [Fact]
    public void Px4_18290_a_receiver_that_fails_again_after_its_readmission_brings_no_second_command()
    {
        var bench = new Bench("gnss0 no-fix at 10s for 6s", "gnss0 no-fix at 35s for 6s").Fly();

        var states = bench.Events.OfType<HealthEvent>().Where(change => change.Component.ToString() == "gnss0").ToList();
        Assert.Equal(2, states.Count(change => change.State == HealthState.Failed));
        Assert.Contains(states, change => change is { State: HealthState.Healthy, TimeS: > 16 and < 35 });
        Assert.Equal(("Return", "Return Sent, Return Confirmed"), (bench.Commanded, bench.Story));
    }

    [Theory]
    [InlineData("Obeys", "Land Sent, Land Confirmed, Land Yielded")]
    [InlineData("DoesNotHear", "Land Sent, Land Yielded")]
    public void Px4_26237_a_pilot_who_changes_mode_after_our_land_command_gets_no_further_command(string reply, string story)
    {
        const double TakeoverS = 13;
        var bench = new Bench("gnss0 no-fix at 10s", "gnss1 no-fix at 10s", "link0 down at 30s")
        {
            Replies = [Enum.Parse<Reply>(reply)],
        }.At(TakeoverS, bench => bench.Mode = "ALT_HOLD").Fly();

        Assert.Equal(story, bench.Story);
        Assert.All(bench.Manoeuvres, given => Assert.InRange(given.TimeS, 10, TakeoverS));
        Assert.Equal("ALT_HOLD", bench.Mode);
    }

    [Fact]
    public void Mavsdk_2420_two_lost_acknowledgements_bring_spaced_retries_and_then_a_confirmation()
    {
        var bench = new Bench("link0 down at 10s") { Replies = [Reply.DoesNotHear, Reply.DoesNotHear, Reply.Obeys] }.Fly();

        var sent = bench.Manoeuvres.ToList();
        Assert.Equal([0, 1, 2], sent.Select(given => given.Order.Attempt));
        Assert.All(sent.Zip(sent.Skip(1)), pair => Assert.InRange(pair.Second.TimeS - pair.First.TimeS, 0.39, 0.61));
        Assert.Equal("Return Sent, Return Confirmed", bench.Story);
    }
}
