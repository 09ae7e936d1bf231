using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>Only what the aircraft flies on is redundancy, or a loss.</summary>
public sealed class AsConfiguredTests
{
    private static readonly Hover TwoMonitors = Flying.Lone with { Batteries = 2 };

    [Fact]
    public void A_lone_sensor_that_fails_brings_no_word_of_isolation() =>
        Assert.Equal("", Flying.Mission("gnss0 no-fix at 10s for 3s").Fly().StoryOf(FallbackAction.Isolate));

    [Theory]
    [InlineData("gnss0 no-fix at 10s", "Land")]
    [InlineData("gnss1 no-fix at 10s", "")]
    public void A_receiver_that_the_owner_has_switched_off_is_no_stand_in_and_no_loss(string fault, string commanded)
    {
        var bench = new Bench(fault)
        {
            Flight = new Hover { DurationS = 50 },
            Configuration = Bench.DefaultRules,
            Settings = new(0) { Unused = "gnss1" },
        }.Fly();

        Assert.Equal((commanded, ""), (bench.Commanded, bench.StoryOf(FallbackAction.Isolate)));
        Assert.Contains(bench.Notices(), notice => notice.StartsWith($"{fault[..5]} failed", StringComparison.Ordinal));
    }

    [Fact]
    public void A_compass_that_the_owner_has_switched_off_still_votes()
    {
        var bench = new Bench("mag0 bias 60uT at 20s")
        {
            Flight = Flying.Lone with { Mags = 3 },
            Settings = new(0) { Unused = "mag2", SelfChosen = "mag" },
        }.Fly();

        Assert.StartsWith("mag0 failed: outvoted", Assert.Single(bench.Notices()));
        Assert.DoesNotContain(bench.Orders, given => given.Order is IsolateOrder);
    }

    [Fact]
    public void The_only_monitor_at_0_V_is_blind_and_the_pack_is_there()
    {
        var bench = Flying.Mission("battery0 disconnected at 20s").Fly();

        Assert.Empty(bench.Fallen);
        Assert.Equal(HealthState.Unknown, bench.Events.OfType<HealthEvent>().Last().State);
    }

    [Fact]
    public void One_of_two_packs_at_0_V_has_failed() =>
        Assert.Equal("Return", Flying.Mission(TwoMonitors, "battery1 disconnected at 20s").Fly().Commanded);

    [Theory]
    [InlineData(12, 1)]
    [InlineData(16, 0.5)]
    [InlineData(24, double.NaN)]
    public void A_payload_s_rail_neither_brings_the_aircraft_home_nor_hides_a_collapsing_pack(double volts, double amperes)
    {
        string Fly(string fault) => new Bench()
        {
            Flight = TwoMonitors,
            Configuration = Bench.DefaultRules,
            Spoil = samples => samples
                .Change("battery1", 0, sample => Sample.Battery(sample.TimeS, 1, volts, amperes, double.NaN)).With(fault),
        }.Fly().Commanded;

        Assert.Equal(("", "Land"), (Fly("battery1 disconnected at 20s"), Fly("battery0 sag 6V at 20s")));
    }

    [Fact]
    public void The_configuration_can_name_the_flight_packs() => Assert.Equal(
        "Land", new Bench("battery0 sag 6V at 20s") { Flight = TwoMonitors, Configuration = "flight_packs: [battery0]" }
            .Fly().Commanded);
}
