using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

public sealed class OutputTests
{
    private const string Parachute = """
        allow_parachute: true
        outputs: {chute: {pin: 4, parachute: {min_height: 30}}}
        rules: [{when: cut_set_active, action: land}, {when: cut_set_active, action: gpio, output: chute}]
        """;

    [Theory]
    [InlineData("", "", "on 11, off 35")]
    [InlineData(", pulse: 2s", "", "on 11, off 13")]
    [InlineData("", ", latch: false", "on 11, off 17, on 26, off 35")]
    public void An_output_ends_with_its_pulse_its_condition_or_the_flight(string output, string rule, string levels)
    {
        var bench = new Bench("link0 down at 10.5s for 4.5s", "link0 down at 25.5s")
        {
            Flight = new Hover { Imus = 0, Mags = 0, LandS = 35 },
            Configuration =
                $"outputs: {{buzzer: {{pin: 17{output}}}}}\nrules: [{{when: failed, action: gpio, output: buzzer{rule}}}]",
        };

        Assert.Equal(levels, Levels(bench.Fly()));
    }

    [Theory]
    [InlineData(31, "Accepted", "chute Sent, chute Confirmed", "")]
    [InlineData(29, "Accepted", "chute Refused", "Land")]
    [InlineData(31, "Refused", "chute Sent, chute Refused", "Land")]
    public void A_parachute_fires_above_its_height_and_otherwise_leaves_the_landing_to_go_ahead(
        double heightM, string outcome, string story, string commanded)
    {
        var bench = new Bench("link0 down at 10s")
        {
            Configuration = Parachute,
            HeightM = heightM,
            OutputOutcome = Enum.Parse<Outcome>(outcome),
        }.Fly();

        Assert.Equal((story, commanded), (bench.StoryOf(FallbackAction.Gpio), bench.Commanded));
    }

    [Fact]
    public void A_parachute_stays_packed_when_the_height_is_old()
    {
        var bench =
            new Bench("link0 down at 10s") { Configuration = Parachute.Replace("output: chute", "output: chute, for: 4s") }
            .At(12, bench => bench.IsCut = true).At(20, bench => bench.IsCut = false).Fly();

        Assert.StartsWith("the height is not known", Assert.Single(bench.Fallen, fallback => fallback.Target == "chute").Reason);
        Assert.Equal("", Levels(bench));
    }

    [Fact]
    public void An_external_lane_that_is_outvoted_gets_one_reset_pulse()
    {
        static IEnumerable<Sample> Lanes(double t) =>
            Enumerable.Range(0, 3).Select(lane => Sample.Lane(t, lane, lane == 1 && t is >= 10 and < 12 ? 1 : 0, 0, 0));
        var bench = new Bench
        {
            Configuration = "outputs: {reset0: {pin: 5, resets: lane0}, reset1: {pin: 6, resets: lane1, pulse: 1s}}",
            Spoil = samples => With(samples, Lanes),
        }.Fly();

        Assert.Equal(("on 11, off 12", "reset1 Sent, reset1 Confirmed"), (Levels(bench), bench.StoryOf(FallbackAction.Gpio)));
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "chute Sent, chute Confirmed")]
    public void Lost_lanes_are_only_a_notice_unless_the_aircraft_flies_on_them(bool fliesOnLanes, string story)
    {
        static IEnumerable<Sample> Lanes(double t) =>
            Enumerable.Range(0, t < 5 ? 3 : 1).Select(lane => Sample.Lane(t, lane, 0, 0, 0));
        var bench = new Bench
        {
            Flight = new Hover { Imus = 0, Mags = 0, DurationS = 60 },
            Configuration = $"{Parachute}\nflies_on_lanes: {fliesOnLanes}",
            Spoil = samples => With(samples, Lanes),
        }.Fly();

        Assert.Contains(bench.Fallen, fallback => fallback.Reason == "computing_lost: lane1 and lane2 have failed");
        Assert.Equal((story, ""), (bench.StoryOf(FallbackAction.Gpio), bench.Commanded));
    }

    [Theory]
    [InlineData(2, "on 11")]
    [InlineData(20, "")]
    public void A_spare_is_selected_when_it_is_switched_in_during_flight(double takeOffS, string levels) => Assert.Equal(
        levels,
        Levels(new Bench("baro0 silent at 10s")
        {
            Flight = new Hover { Imus = 0, Mags = 0, TakeOffS = takeOffS },
            Configuration = "spares: {baro0: baro2}\noutputs: {spare: {pin: 5, switches_in: baro2}}",
        }.Fly()));

    [Theory]
    [InlineData("outputs: {buzzer: {pin: 1}}\nrules: [{when: failed, action: gpio, output: buzer}]",
        "2:46: unknown output 'buzer'; did you mean 'buzzer'?")]
    [InlineData("rules: [{when: failed, action: gpio}]", "'output' is missing")]
    [InlineData("rules: [{when: failed, action: land, latch: false}]", "can go without a latch")]
    [InlineData("rules: [{when: margin_lost, action: isolate}]", "'isolate' goes only with 'when: failed'")]
    [InlineData("rules: [{when: failed, only: gyro0, action: isolate}]", "can be isolated")]
    [InlineData("outputs: {a: {pin: 1}, b: {pin: 1}}", "pin 1 is already that of 'a'")]
    [InlineData("outputs: {a: {pin: 1, switches_in: baro2}}", "baro2 is not a spare")]
    [InlineData("outputs: {a: {pin: 1, resets: gnss0}}", "'resets' takes lane0")]
    [InlineData("outputs: {chute: {pin: 1, parachute: {min_height: 30}}}", "a parachute also needs 'allow_parachute: true'")]
    [InlineData("allow_parachute: true\noutputs: {chute: {pin: 1, parachute: }}", "'min_height' is missing")]
    [InlineData(
        "allow_parachute: true\noutputs: {chute: {pin: 1, active: low, parachute: {min_height: 30}}}", "cannot be active low")]
    public void An_unsafe_or_unknown_output_or_rule_is_refused_at_start(string configuration, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => MonitorRun.Configure(configuration)).Message);

    private static IEnumerable<Sample> With(IEnumerable<Sample> samples, Func<double, IEnumerable<Sample>> lanesAt) =>
        samples.SelectMany(
            sample => lanesAt(sample.TimeS).Where(_ => sample.Source.Kind == ComponentKind.Vehicle).Prepend(sample));

    private static string Levels(Bench bench) => string.Join(
        ", ", bench.Orders.Where(given => given.Order is OutputOrder)
            .Select(given => $"{(((OutputOrder)given.Order).On ? "on" : "off")} {given.TimeS:F0}"));
}
