using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Campaigns;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Simulation.Tests.Campaigns;

public sealed class CampaignTests
{
    private static readonly Fault GyroFault = FaultText.Parse("gyro1 frozen at 10s", default);

    [Fact]
    public void Faults_are_drawn_only_in_the_air_and_only_on_healthy_units()
    {
        var simulator = new FlightSimulator(new FlightOptions { DurationS = 120 });
        var airborneS = simulator.Samples().Where(_ => simulator.Truth.Airborne).Select(sample => sample.TimeS).ToList();

        var trials = SurveyWith("gyro1 frozen at 100s").Draw(Case("gyro bias 5deg/s"), 100).ToList();

        Assert.Equal(100, trials.Count);
        Assert.Equal(["gyro0", "gyro2"], trials.Select(trial => trial.Fault.Target.ToString()).Distinct().Order());
        Assert.Equal(6, trials.Select(trial => (trial.Fault.Axis, trial.Fault.Size)).Distinct().Count());
        Assert.All(trials, trial => Assert.InRange(trial.Fault.StartS, airborneS[0] + 5, airborneS[^1] - 30));
    }

    [Fact]
    public void A_sensor_that_the_flight_lacks_gets_no_trials() =>
        Assert.Empty(SurveyWith().Draw(Case("airspeed blocked"), 5));

    [Fact]
    public void Suspect_and_failed_are_timed_apart_from_the_start_of_the_fault()
    {
        var said = Said(
            (2, "gyro1", HealthState.Suspect), (10.5, "gyro1", HealthState.Suspect), (12, "gyro1", HealthState.Failed));

        Assert.Equal(new Outcome(FailedAfterS: 2, SuspectAfterS: 0.5, Wrong: null), Outcome.Of(GyroFault, said, Said()));
    }

    [Fact]
    public void Another_unit_is_the_wrong_one_unless_it_fails_without_the_fault_too()
    {
        var said = Said((11, "mag2", HealthState.Failed), (12, "gyro2", HealthState.Suspect), (13, "gyro0", HealthState.Failed));

        var outcome = Outcome.Of(GyroFault, said, Said((11, "mag2", HealthState.Failed)));

        Assert.Equal((null, null, "gyro0"), (outcome.FailedAfterS, outcome.SuspectAfterS, outcome.Wrong?.Component.ToString()));
    }

    [Fact]
    public void Alarms_are_counted_over_airborne_time()
    {
        var card = new Scorecard([], [], [SurveyWith("gnss0 no-fix at 40s", "gnss1 no-fix at 40s"), SurveyWith()]);

        Assert.Equal(["gnss0 failed", "gnss1 failed", "land"], card.OurAlarms.Listed.Select(alarm => alarm.What));
        Assert.DoesNotContain("gnss0 failed", card.Px4Alarms.Listed.Select(alarm => alarm.What));
        Assert.InRange(card.FlightHours * 3600, 2 * 105, 2 * 115);
    }

    [Theory]
    [InlineData("at 0s for 1.5s", "")]
    [InlineData("at 40s", "position_lost unacceptable")]
    public void A_risk_above_acceptable_counts_once_and_only_in_the_air(string when, string expected)
    {
        var card = new Scorecard([], [], [SurveyWith($"gnss0 no-fix {when}", $"gnss1 no-fix {when}")]);

        Assert.Equal(expected, string.Join(", ", card.OurAlarms.Risks.Select(alarm => alarm.What)));
    }

    [Fact]
    public void A_row_is_the_same_whatever_else_is_run()
    {
        static IEnumerable<TrialResult> Run(params string[] cases) =>
            new Campaign(
                new CampaignOptions { Cases = [.. cases.Select(Case)], Trials = 2, HealthyS = 0 }, (_, _) => () => { }, default)
                .RunSimulator().Rows[^1].Trials;

        var alone = Run("baro noise 50Pa").ToList();

        Assert.Equal(2, alone.Count);
        Assert.Equal(alone, Run("gyro frozen", "baro noise 50Pa"));
    }

    [Fact]
    public void The_usual_cases_cover_every_kind_of_fault_that_samples_can_carry() => Assert.Equal(
        Enum.GetValues<FaultKind>().Where(kind => !kind.IsOfWiring()), FaultCase.All.Select(row => row.Kind).Distinct().Order());

    [Theory]
    [InlineData("battery", "battery sag 4V, battery disconnected, battery fade 0.15V/s")]
    [InlineData("GNSS jump", "gnss jump 10m, gnss jump 40m")]
    [InlineData("gyro bias 3deg/s -4deg/s", "gyro bias 3deg/s, gyro bias 4deg/s")]
    [InlineData("battery frozen", "battery frozen")]
    public void What_is_left_out_of_a_case_stands_for_the_usual_ones(string text, string cases) =>
        Assert.Equal(cases, string.Join(", ", FaultCase.Parse(text, default)));

    private static FaultCase Case(string text) => FaultCase.Parse(text, default).Single();

    private static Survey SurveyWith(params string[] faults) => new(new FlightSource("flight", 0, () =>
        new FaultInjector(faults.Select(text => FaultText.Parse(text, default)))
            .Apply(new FlightSimulator(new FlightOptions { DurationS = 120 }).Samples())), new CampaignOptions());

    private static Findings Said(params (double TimeS, string Unit, HealthState State)[] events)
    {
        var findings = new Findings();
        foreach (var (timeS, unit, state) in events)
        {
            Assert.True(ComponentId.TryParse(unit, out var id));
            findings.Add(new HealthEvent(timeS, id, state, ""));
        }

        return findings;
    }
}
