using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Risk;

/// <summary>Expected values are closed forms for independent exponential parts, with rates that the test sets.</summary>
public sealed class LiveRiskTests
{
    private const string Rates = "parameters: {gnss_rate: 0.02, baro_rate: 0.3, battery_rate: 0.001, "
        + "gnss_jamming_rate: 0, fix_outage_rate: 0, gnss_coverage: 1, baro_coverage: 1, battery_coverage: 1}\n";

    [Fact]
    public void The_risk_follows_the_state_and_the_shrinking_horizon()
    {
        var verdicts = new MonitorRun(
            new Hover().Samples().With("gnss0 no-fix at 15s", "gnss1 no-fix at 30s"), Rates + "flight: {duration: 10min}");

        Assert.Equal(600, verdicts.RiskAt(1).HorizonS);
        Assert.Equal(600 - (verdicts.RiskAt(10).TimeS - 2), verdicts.RiskAt(10).HorizonS, 1e-9);
        AssertClose(Math.Pow(Fails(0.02, verdicts.RiskAt(10)), 2), verdicts.HazardAt(10, "position_lost").Probability);
        AssertClose(Fails(0.02, verdicts.RiskAt(20)), verdicts.HazardAt(20, "position_lost").Probability);
        var lost = verdicts.HazardAt(35, "position_lost");
        Assert.Equal((1, "Unacceptable"), (lost.Probability, lost.Level.ToString()));
        Assert.Equal((1, true), (Assert.Single(lost.CutSets).Probability, lost.CutSets[0].Active));
        Assert.Equal("gnss1", verdicts.RiskAt(20).MostCritical);
    }

    [Fact]
    public void The_horizon_never_falls_below_the_time_to_land() =>
        Assert.Equal(15, new MonitorRun(new Hover().Samples(), "flight: {duration: 20s, time_to_land: 15s}").RiskAt(40).HorizonS);

    [Fact]
    public void Risk_comes_every_second_through_a_gap_and_at_once_on_a_change()
    {
        var verdicts = new MonitorRun(
            new Hover().Samples().With("baro0 frozen at 10s").Where(sample => sample.TimeS is < 20 or > 30));

        Assert.All(
            verdicts.Risks.Zip(verdicts.Risks.Skip(1)), pair => Assert.InRange(pair.Second.TimeS - pair.First.TimeS, 0, 1));
        Assert.All(verdicts.Health, change => Assert.Contains(verdicts.Risks, risk => risk.TimeS == change.TimeS));
    }

    [Fact]
    public void A_tie_is_the_mix_of_its_two_hypotheses()
    {
        using var folder = new TemporaryFolder();
        var model = folder.Write("model.yaml", """
            parts: {baro0: {rate: 0.1}, baro1: {rate: 0.7}}
            hazards: {both: {when: baro0 == 0 and baro1 == 0}, primary: {when: baro0 == 0}}
            """);
        var verdicts = new MonitorRun(
            new Hover { Baros = 2, Imus = 0, Receivers = 0 }.Samples().With("baro1 bias 300Pa at 20s"), $"model: {model}");

        var (first, second) = (Fails(0.1, verdicts.RiskAt(30)), Fails(0.7, verdicts.RiskAt(30)));
        AssertClose(0.5 * first + 0.5 * second, verdicts.HazardAt(30, "both").Probability);
        AssertClose(0.5 + 0.5 * first, Assert.Single(verdicts.HazardAt(30, "primary").CutSets).Probability);
        Assert.Empty(verdicts.Events.OfType<CutSetEvent>());
    }

    [Fact]
    public void A_common_cause_leads_the_cut_sets_of_a_healthy_flight_and_never_becomes_active()
    {
        var verdicts = new MonitorRun(new Hover().Samples().With("gnss0 no-fix at 20s", "gnss1 no-fix at 20s"));

        var jamming = verdicts.HazardAt(10, "position_lost").CutSets.Single(cutSet => cutSet.Components is ["gnss_jamming"]);
        AssertClose(Fails(2e-4, verdicts.RiskAt(10)), jamming.Probability);
        Assert.All(verdicts.RiskAt(10).Hazards, hazard => Assert.Equal("Acceptable", hazard.Level.ToString()));
        Assert.Equal(["gnss0", "gnss1"], Assert.Single(verdicts.Events.OfType<CutSetEvent>()).Components);
    }

    [Fact]
    public void The_level_follows_a_target_for_each_hour_and_rates_follow_the_phase()
    {
        using var folder = new TemporaryFolder();
        var model = folder.Write("model.yaml", """
            phases: {climb: 10s, cruise: 1h}
            parts: {gnss: {copies: 2, rate: 1e-3}, rotor: {rate: climb}}
            hazards: {lost: {when: working(gnss) == 0, target: 1e-5}, stall: {when: rotor == 0}}
            """);
        var verdicts = new MonitorRun(new Hover().Samples().With("gnss0 no-fix at 20s"), $"model: {model}");

        // By the matrix, 2.5e-4 in a flight would still be acceptable.
        Assert.Equal(["Acceptable", "Unacceptable"], ((double[])[10, 30]).Select(at => $"{verdicts.HazardAt(at, "lost").Level}"));
        AssertClose(1 - Math.Exp(-(12 - verdicts.RiskAt(5).TimeS) / 3600), verdicts.HazardAt(5, "stall").Probability);
        Assert.Equal(0, verdicts.HazardAt(15, "stall").Probability);
    }

    [Fact]
    public void A_cut_set_is_announced_when_it_becomes_active_and_when_it_clears()
    {
        var verdicts = new MonitorRun(new Hover().Samples().With("link0 down at 10s for 5s"));

        Assert.Equal(
            [("link_lost", "link0", true), ("link_lost", "link0", false)],
            verdicts.Events.OfType<CutSetEvent>()
                .Select(change => (change.Hazard, Assert.Single(change.Components), change.Active)));
    }

    [Fact]
    public void The_model_fits_the_sensors_that_the_aircraft_has()
    {
        var verdicts = new MonitorRun(new Hover { Baros = 4, Receivers = 0 }.Samples(), Rates);

        AssertClose(Math.Pow(Fails(0.3, verdicts.RiskAt(10)), 4), verdicts.HazardAt(10, "altitude_lost").Probability);
        Assert.DoesNotContain(verdicts.RiskAt(10).Hazards, hazard => hazard.Name == "position_lost");
    }

    [Fact]
    public void A_bound_variable_follows_its_component_and_a_spare_is_its_second_life()
    {
        using var folder = new TemporaryFolder();
        var model = folder.Write("model.yaml", """
            components: {roll_channel: 2}
            events: [{name: it fails, when: roll_channel > 0, rate: 0.5, set: {roll_channel: roll_channel - 1}}]
            hazards: {roll_lost: {when: roll_channel == 0}}
            """);
        var verdicts = new MonitorRun(
            new Hover().Samples().With("gyro1 frozen at 10s", "gyro2 frozen at 20s"),
            $"{{model: {model}, bindings: {{roll_channel: gyro1}}, spares: {{gyro1: gyro2}}}}");

        var exposure = 0.5 * verdicts.RiskAt(5).HorizonS / 3600;
        AssertClose(1 - Math.Exp(-exposure) * (1 + exposure), verdicts.HazardAt(5, "roll_lost").Probability);
        AssertClose(Fails(0.5, verdicts.RiskAt(15)), verdicts.HazardAt(15, "roll_lost").Probability);
        Assert.Equal("roll_lost: roll_channel has failed", Assert.Single(verdicts.Manoeuvres).Reason);
    }

    [Theory]
    [InlineData(1000, 0.49, 0.51)]
    [InlineData(500, 0, 0.02)]
    [InlineData(3000, 0.99, 1)]
    public void A_draining_battery_raises_the_risk_against_the_planned_flight(double plannedS, double least, double most)
    {
        // The charge runs out 1000 s after take-off.
        var samples = new Hover { DurationS = 60 }.Samples()
            .Change("battery0", 2, sample => sample.WithChannel(2, 1 - (sample.TimeS - 2) / 1000));
        var verdicts = new MonitorRun(samples, Rates + $"flight: {{duration: {plannedS}s}}");

        Assert.InRange(verdicts.HazardAt(60, "power_lost").Probability, least, most);
        Assert.Empty(verdicts.Blamed);
    }

    [Fact]
    public void Heat_doubles_the_rates_every_ten_degrees_above_the_rated_temperature()
    {
        var verdicts = new MonitorRun(
            new Hover { Receivers = 1 }.Samples().Change("baro1", 20, sample => sample.WithChannel(1, 60)),
            Rates + "stress: {rated_temperature: 40}");

        AssertClose(Fails(0.02, verdicts.RiskAt(10)), verdicts.HazardAt(10, "position_lost").Probability);
        AssertClose(Fails(0.08, verdicts.RiskAt(30)), verdicts.HazardAt(30, "position_lost").Probability);
        AssertClose(Fails(0.001, verdicts.RiskAt(30)), verdicts.HazardAt(30, "power_lost").Probability);
    }

    [Fact]
    public void Vibration_raises_the_rates_by_its_power_law()
    {
        // The accelerometers have 0.2 m/s² on each of three axes: 0.346 in all, twice the rated level.
        var verdicts = new MonitorRun(
            new Hover { Receivers = 1 }.Samples(), Rates + "stress: {rated_vibration: 0.173, vibration_exponent: 2}");

        Assert.InRange(verdicts.HazardAt(30, "position_lost").Probability / Fails(0.02, verdicts.RiskAt(30)), 3.3, 4.7);
    }

    [Fact]
    public void The_shipped_rates_are_marked_illustrative_until_all_are_replaced()
    {
        var all = MonitorRun.Configure("{}")
            .Model.Whole.Parameters.Where(parameter => parameter.Name.EndsWith("_rate", StringComparison.Ordinal));
        var samples = new Hover { DurationS = 1 }.Samples();

        Assert.True(new MonitorRun(samples, Rates).RiskAt(1).IllustrativeRates);
        Assert.False(new MonitorRun(samples, $"parameters: {{{string.Join(", ", all.Select(rate => $"{rate.Name}: 0.001"))}}}")
            .RiskAt(1).IllustrativeRates);
    }

    [Fact]
    public void The_position_error_grows_without_gnss()
    {
        var verdicts = new MonitorRun(new Hover { DurationS = 60, Receivers = 1 }.Samples().With("gnss0 no-fix at 20s"));

        Assert.InRange(verdicts.RiskAt(19).PositionErrorM!.Value, 0.1, 4);
        Assert.True(verdicts.RiskAt(60).PositionErrorM > 2 * verdicts.RiskAt(30).PositionErrorM);
    }

    private static double Fails(double ratePerHour, RiskEvent risk) => 1 - Math.Exp(-ratePerHour * risk.HorizonS / 3600);

    private static void AssertClose(double expected, double actual) => Assert.Equal(expected, actual, tolerance: 1e-9 * expected);
}
