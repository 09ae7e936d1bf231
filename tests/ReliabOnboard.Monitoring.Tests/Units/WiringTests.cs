using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Simulation.Scenarios;

namespace ReliabOnboard.Monitoring.Tests.Units;

public sealed class WiringTests
{
    private static readonly ComponentId Bus0 = new(ComponentKind.Bus);

    [Fact]
    public void Three_barometers_on_one_bus_are_no_safer_than_the_bus()
    {
        var own = Ids("accel0 gyro0 baro0 baro1 baro2 gnss0");
        var wiring = new Wiring(own.ToHashSet(), [new SharedBus(Bus0, own[2..5], FailuresPerHour: 0.02)]);

        var verdicts = new MonitorRun(
            WithBus(new Hover { DurationS = 5, Imus = 1, Mags = 0, Receivers = 1 }), new MonitorOptions { Wiring = wiring });

        var (hours, hazard) = (verdicts.RiskAt(4).HorizonS / 3600, verdicts.HazardAt(4, "altitude_lost"));
        var (bus, barometer) = (1 - Math.Exp(-0.02 * hours), 1 - Math.Exp(-2e-4 * hours));
        var (switched, works) = (0.99 * barometer, 1 - barometer);
        var someLeft = works * ((works * works) + (3 * works * switched) + (3 * switched * switched));
        Assert.Equal(1, hazard.Probability / (1 - ((1 - bus) * someLeft)), 1e-9);
        Assert.Equal(
            ["bus0", "baro_switchover", "baro0 baro1 baro2"],
            hazard.CutSets.Select(cutSet => string.Join(' ', cutSet.Components)));
    }

    [Fact]
    public void The_only_bus_hanging_is_one_failure_one_notice_and_a_landing_and_costs_no_battery()
    {
        var verdicts = Fly("units: {bus: 1}", "bus0 hung at 12s");

        Assert.Equal(["bus0"], verdicts.Blamed);
        Assert.Equal(
            ["Notify bus0 failed: no chip answers for 0.8 s", "Land attitude_lost: bus0 has failed"],
            verdicts.Fallbacks.Select(fallback => $"{fallback.Action} {fallback.Reason}"));
        Assert.Equal(
            ["attitude_lost bus0", "altitude_lost bus0"],
            verdicts.Events.OfType<CutSetEvent>().Select(cutSet => $"{cutSet.Hazard} {string.Join(' ', cutSet.Components)}"));
        Assert.Equal((HealthState.Unknown, "cut off with bus0"),
            verdicts.Of("baro2").Select(health => (health.State, health.Reason)).Last());
    }

    [Fact]
    public void One_of_two_buses_is_lost_margin_and_its_sensors_come_back_with_it()
    {
        var verdicts = Fly("units: {bus: 2}", "bus1 hung at 6s for 9s");

        Assert.Equal(["bus1"], verdicts.Blamed);
        Assert.Equal(
            "attitude_lost is one failure away: bus1 has failed, bus0 is left", Assert.Single(verdicts.Manoeuvres).Reason);
        Assert.Equal(verdicts.Of("bus1").Last().TimeS, verdicts.Of("gyro1").Last().TimeS);
        Assert.Equal(HealthState.Healthy, verdicts.Of("gyro1").Last().State);
    }

    [Theory]
    [InlineData("bus0 errors 1% at 1s")]
    [InlineData("bus0 hung at 12s for 0.5s")]
    [InlineData("baro0 reset at 12s")]
    [InlineData("battery0 unplugged at 12s")]
    [InlineData("baro0 unplugged at 12s", "baro0")]
    public void Less_than_a_hang_is_not_the_bus_s_fault(string fault, params string[] blamed)
    {
        var verdicts = Fly("units: {bus: 3}", fault);

        Assert.Equal(blamed, verdicts.Blamed);
        Assert.Empty(verdicts.Manoeuvres);
    }

    [Fact]
    public void A_bus_that_never_answers_is_a_finding_and_no_trigger()
    {
        var verdicts = Fly("units: {bus: 2}", "bus1 hung at 0s");

        Assert.Equal("no chip answers from the start", verdicts.Failure("bus1").Reason);
        Assert.Empty(verdicts.Fallbacks);
    }

    [Fact]
    public void Own_sensors_going_on_do_not_turn_a_lost_autopilot_into_failures()
    {
        var wiring = Beside("accel2 gyro2 mag2 baro2", "gnss1");
        var samples = WithBus(new Hover { DurationS = 20 })
            .Where(sample => sample.TimeS < 10 || sample.Source == Bus0 || wiring.Own.Contains(sample.Source));

        var verdicts = new MonitorRun(samples, new MonitorOptions { Wiring = wiring });

        Assert.Empty(verdicts.Blamed);
        Assert.All(
            ["gyro0", "gnss0", "autopilot", "link0"], name => Assert.Equal(HealthState.Unknown, verdicts.Of(name).Last().State));
        Assert.True(verdicts.RiskAt(19).Stale);
    }

    [Theory]
    [InlineData(false, "Land")]
    [InlineData(true, "Return")]
    public void An_own_sensor_casts_the_deciding_vote_but_stands_in_only_if_the_aircraft_flies_on_it(
        bool fliesOnLanes, string last)
    {
        var samples = WithBus(new Hover { DurationS = 55 }).With("baro0 bias 300Pa at 8s", "gnss0 no-fix at 18s");

        var verdicts =
            new MonitorRun(samples, new MonitorOptions { Wiring = Beside("baro2", "gnss1"), FliesOnLanes = fliesOnLanes });

        Assert.Equal(["baro0", "gnss0"], verdicts.Failed);
        Assert.Equal(fliesOnLanes, verdicts.Manoeuvres.First().TimeS > 18);
        Assert.Equal(last, verdicts.Manoeuvres.Last().Action.ToString());
    }

    [Fact]
    public void Without_wiring_a_model_s_own_bus_is_just_a_part()
    {
        var model = new ModelSource(
            "parameters: {bus_count: 2}\nparts: {bus: {copies: bus_count, rate: 1}}\nhazards: {dark: {when: working(bus) == 0}}",
                "power.yaml");

        var verdicts = new MonitorRun(new Hover { DurationS = 3 }.Samples(), new MonitorOptions { Model = model });

        Assert.Equal(["bus0", "bus1"], Assert.Single(verdicts.HazardAt(3, "dark").CutSets).Components);
    }

    private static ComponentId[] Ids(string names) =>
        [.. names.Split(' ').Select(name => ComponentId.TryParse(name, out var id) ? id : throw new ArgumentException(name))];

    private static Wiring Beside(string onTheBus, string receiver) =>
        new(Ids($"{onTheBus} {receiver}").ToHashSet(), [new SharedBus(Bus0, Ids(onTheBus))]);

    private static IEnumerable<Sample> WithBus(Hover hover) => hover.Samples()
        .SelectMany(sample =>
            sample.Source.Kind == ComponentKind.Link ? [sample, Sample.Bus(sample.TimeS, 0, up: true)] : new[] { sample });

    private static MonitorRun Fly(string units, string fault)
    {
        var scenario = ScenarioReader.Read("test", YamlFile.Parse($"duration: 60s\n{units}\nfaults: [{fault}]", "test"));
        return new MonitorRun(
            scenario.Start().Samples.TakeWhile(sample => sample.TimeS < 31), new MonitorOptions { Wiring = scenario.Wiring });
    }
}
