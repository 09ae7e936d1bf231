using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Flights;

/// <summary>Faults that users of other systems have reported, each named after its report on GitHub.</summary>
public sealed class ReportedFaultTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Px4_15223_a_barometer_that_freezes_in_a_climb_while_its_temperature_moves_fails_within_2_s(int baros)
    {
        double? stuckPa = null;
        var verdicts = new MonitorRun(new Hover { ClimbMps = 2, Baros = baros }.Samples()
            .Change("baro0", 20, sample => sample.WithChannel(0, stuckPa ??= sample.PressurePa)));

        Assert.Equal(["baro0"], verdicts.Blamed);
        Assert.InRange(verdicts.Failure("baro0").TimeS, 20, 22);
    }

    [Fact]
    public void Px4_16353_one_of_three_barometers_drifting_at_80_cm_a_second_is_named_within_15_s()
    {
        var verdicts = new MonitorRun(new Hover().Samples().With("baro2 drift 9.6Pa/s at 20s"));

        Assert.Equal(["baro2"], verdicts.Blamed);
        Assert.InRange(verdicts.Failure("baro2").TimeS, 20, 35);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Px4_6120_ten_quiet_minutes_of_a_coarse_barometer_on_the_ground_are_no_fault(int baros)
    {
        var verdicts = new MonitorRun(
            new Hover { DurationS = 600, TakeOffS = 1000, ClimbMps = 0.002, Baros = baros, Imus = 1 }.Samples()
            .Change("baro0", 0, sample => sample.WithChannel(0, 12 * Math.Round(sample.PressurePa / 12))));

        Assert.Empty(verdicts.Blamed);
    }

    [Fact]
    public void ArduPilot_11137_garbage_from_an_excluded_imu_leaves_the_outputs_unchanged()
    {
        var random = new Random(7);
        Sample Garbage(Sample sample) =>
            Sample.OfVector(
                sample.TimeS, sample.Source, new Vec3(random.Next(-30, 30), random.Next(-30, 30), random.Next(-30, 30)));
        var excluded = new Hover().Samples().With("gyro1 frozen at 10s", "accel1 frozen at 10s").ToList();

        var quiet = Outputs(excluded);

        Assert.NotEmpty(quiet);
        Assert.Equal(quiet, Outputs(excluded.Change("gyro1", 20, Garbage).Change("accel1", 20, Garbage)));

        static List<string> Outputs(IEnumerable<Sample> samples)
        {
            var outputs = new List<string>();
            var monitor = new HealthMonitor(
                new(),
                output => outputs.AddRange(
                    output is RiskEvent risk
                        ? [.. risk.Hazards.Select(hazard => $"{hazard.Probability}"), $"{risk.PositionErrorM}"]
                        : [$"{output}"]));
            foreach (var sample in samples)
            {
                monitor.Accept(sample);
            }

            return outputs;
        }
    }

    [Fact]
    public void ArduPilot_23594_half_a_second_of_good_data_does_not_readmit_a_failed_sensor()
    {
        var verdicts = new MonitorRun(new Hover().Samples().With("accel0 frozen at 10s for 10s", "accel0 frozen at 20.5s"));

        Assert.Equal([HealthState.Healthy, HealthState.Failed], verdicts.Of("accel0").Select(change => change.State));
    }

    [Theory]
    [InlineData(1, "Suspect")]
    [InlineData(2, "Failed")]
    [InlineData(3, "Failed")]
    public void ArduPilot_14347_a_10_m_step_in_gnss_is_blamed_on_that_receiver_alone(int receivers, string state)
    {
        var verdicts = new MonitorRun(new Hover { Receivers = receivers }.Samples().With("gnss0 jump 10m on east at 20s"));

        Assert.Equal(["gnss0"], verdicts.Blamed);
        Assert.Equal(state, verdicts.Of("gnss0").ElementAt(1).State.ToString());
    }

    [Fact]
    public void ArduPilot_14347_a_10_m_step_in_every_receiver_is_blamed_on_nothing_else()
    {
        var verdicts =
            new MonitorRun(new Hover().Samples().With("gnss0 jump 10m on east at 20s", "gnss1 jump 10m on east at 20s"));

        Assert.Empty(verdicts.Blamed.Except(["gnss0", "gnss1"]));
    }

    [Fact]
    public void ArduPilot_1516_a_rule_that_wants_to_return_without_gnss_lands()
    {
        var verdicts = new MonitorRun(
            new Hover { Receivers = 1 }.Samples().With("gnss0 no-fix at 10s", "link0 down at 20s"),
            "rules: [{when: cut_set_active, only: link_lost, action: return}]");

        Assert.Equal(FallbackAction.Land, Assert.Single(verdicts.Manoeuvres).Action);
    }

    [Fact]
    public void DotnetIot_832_one_read_in_a_hundred_going_missing_causes_no_failover()
    {
        var random = new Random(3);

        Assert.Empty(new MonitorRun(new Hover { DurationS = 120 }.Samples().Where(_ => random.Next(100) != 0)).Blamed);
    }

    [Fact]
    public void Px4_18290_a_fault_that_comes_and_goes_gives_one_command()
    {
        var verdicts = new MonitorRun(
            new Hover().Samples().With("link0 down at 10s for 2s", "link0 down at 18s for 2s", "link0 down at 26s for 2s"),
            Policy.Bench.PlainRules);

        Assert.Equal(3, verdicts.Of("link0").Count(change => change.State == HealthState.Failed));
        Assert.Equal([FallbackAction.Notify, FallbackAction.Return], verdicts.Fallbacks.Select(fallback => fallback.Action));
    }
}
