using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Monitoring.Tests.Voting;

public sealed class VoteTests
{
    [Theory]
    [InlineData("gyro1 bias 10deg/s on y at 40s", 3)]
    [InlineData("gyro0 drift 0.01rad/s/s on z at 40s", 15)]
    [InlineData("accel2 bias 4m/s2 on x at 40s", 5)]
    [InlineData("accel0 scale 50% at 40s", 5)]
    [InlineData("gyro2 noise 1rad/s at 40s", 5)]
    [InlineData("baro0 spikes 500Pa at 40s", 15)]
    [InlineData("accel1 saturation 8m/s2 at 40s", 5)]
    [InlineData("gyro1 dropouts 60% at 40s", 10)]
    [InlineData("mag1 bias 40uT on y at 40s", 5)]
    [InlineData("gnss1 jump 30m on north at 40s", 2)]
    public void In_a_rough_simulated_flight_the_faulty_unit_alone_is_failed(string fault, double withinS)
    {
        var verdicts = new MonitorRun(new FlightSimulator(new FlightOptions { Seed = 5, DurationS = 100 }).Samples().With(fault));

        var unit = Assert.Single(verdicts.Failed);
        Assert.StartsWith(unit, fault);
        Assert.InRange(verdicts.Failure(unit).TimeS, 40, 40 + withinS);
    }

    [Fact]
    public void A_blocked_pitot_is_failed_against_ground_speed_and_wind()
    {
        var flight = new FlightSimulator(new FlightOptions { Seed = 2, DurationS = 200, Airframe = Airframe.FixedWing });
        var verdicts = new MonitorRun(
            flight.Samples().Change("airspeed0", 100, sample => sample.WithChannel(0, 0.3 * sample.AirspeedMps)));

        Assert.Equal(["airspeed0"], verdicts.Blamed);
        Assert.InRange(verdicts.Failure("airspeed0").TimeS, 100, 105);
    }

    [Fact]
    public void A_drift_slower_than_the_offset_is_learnt_is_still_caught_in_the_end()
    {
        // 0.1 Pa/s is within what the vote follows; the offset may wander 60 Pa and the tolerance is 55 Pa.
        var verdicts = new MonitorRun(
            new Hover { DurationS = 1400, Imus = 0, Mags = 0 }.Samples().With("baro1 drift 0.1Pa/s at 10s"));

        Assert.Equal(["baro1"], verdicts.Blamed);
        Assert.InRange(verdicts.Failure("baro1").TimeS, 560, 1300);
    }

    [Fact]
    public void On_the_ground_a_warming_barometer_is_followed_and_a_step_is_still_caught()
    {
        var parked = new Hover { DurationS = 300, TakeOffS = 1000, Imus = 0 };

        var verdicts = new MonitorRun(parked.Samples().With("baro1 drift 0.7Pa/s at 5s", "mag0 bias 40uT on y at 100s"));

        Assert.Equal(["mag0"], verdicts.Blamed);
    }

    [Fact]
    public void Motor_current_that_bends_one_magnetometer_from_take_off_on_is_no_fault() =>
        Assert.Empty(
            new MonitorRun(new Hover { TakeOffS = 10, LandS = 30 }.Samples().With("mag1 bias 30uT on x at 10s for 20s")).Blamed);

    [Fact]
    public void A_disturbance_that_all_units_share_is_nobody_s_fault()
    {
        var samples = new Hover().Samples()
            .With("mag0 bias 40uT on y at 20s", "mag1 bias 36uT on y at 20s", "mag2 bias 45uT on y at 20s");

        Assert.Empty(new MonitorRun(samples).Blamed);
    }

    [Fact]
    public void Three_units_that_all_disagree_are_all_suspect()
    {
        var verdicts = new MonitorRun(
            new Hover { Receivers = 0 }.Samples().With("baro0 bias 200Pa at 20s", "baro1 bias -200Pa at 20s"));

        Assert.Empty(verdicts.Failed);
        Assert.Equal(["baro0", "baro1", "baro2"], verdicts.Blamed);
    }

    [Fact]
    public void Two_good_units_of_four_do_not_outvote_two_that_agree_with_each_other() =>
        Assert.Empty(
            new MonitorRun(new Hover { Baros = 4 }.Samples().With("baro0 bias 200Pa at 20s", "baro1 bias 200Pa at 20s")).Failed);

    [Fact]
    public void Units_of_different_rates_are_compared_at_the_same_instant()
    {
        var uneven = new Hover { ClimbMps = 15 }.Samples()
            .Where(sample => sample.Source.ToString() != "baro1" || Math.Round(sample.TimeS * 10) % 10 == 3).ToList();

        Assert.Empty(new MonitorRun(uneven).Blamed);
        Assert.Equal(["baro1"], new MonitorRun(uneven.With("baro1 bias 400Pa at 20s")).Blamed);
    }

    [Fact]
    public void A_tie_that_nothing_can_break_leaves_both_suspect_and_brings_no_manoeuvre()
    {
        var verdicts = new MonitorRun(new Hover { Baros = 2, Imus = 0, Receivers = 0 }.Samples().With("baro1 bias 300Pa at 20s"));

        Assert.Empty(verdicts.Failed);
        Assert.Empty(verdicts.Fallbacks);
        Assert.All(["baro0", "baro1"], unit =>
            Assert.Equal(
                (HealthState.Suspect, 0.5), (verdicts.Of(unit).Last().State, verdicts.Of(unit).Last().FaultProbability)));
    }

    [Theory]
    [InlineData("baro0 bias 300Pa at 20s")]
    [InlineData("baro1 drift 12Pa/s at 15s")]
    [InlineData("gnss1 drift 2m/s on down at 15s")]
    [InlineData("mag1 bias 40uT on y at 20s")]
    [InlineData("gyro0 bias 20deg/s on x at 20s")]
    [InlineData("accel1 bias 4m/s2 on z at 20s")]
    public void The_referees_break_a_tie_against_the_faulty_unit(string fault)
    {
        var verdicts = new MonitorRun(new Hover { Imus = 2, Mags = 2, Baros = 2 }.Samples().With(fault));

        var unit = Assert.Single(verdicts.Failed);
        Assert.StartsWith(unit, fault);
        Assert.All(verdicts.Blamed.Except([unit]), peer => Assert.Equal(HealthState.Healthy, verdicts.Of(peer).Last().State));
    }

    [Fact]
    public void A_receiver_that_walks_off_is_failed_if_its_velocity_betrays_it_and_suspect_if_not()
    {
        const double OneMetreDeg = 9e-6;
        var multipath = new MonitorRun(new Hover().Samples()
            .Change("gnss0", 15, sample => sample.WithChannel(0, sample[0] + OneMetreDeg * (sample.TimeS - 15))));
        var consistent = new MonitorRun(new Hover().Samples().With("gnss0 walk-off 0.5m/s on north at 15s"));

        Assert.Equal(["gnss0"], multipath.Failed);
        Assert.Equal(["gnss0", "gnss1"], consistent.Blamed);
        Assert.Empty(consistent.Failed);
    }

    [Fact]
    public void Two_units_that_never_agreed_stay_suspect()
    {
        var verdicts = new MonitorRun(new Hover { Mags = 2 }.Samples()
            .Change("mag1", 0, backwards => Sample.OfVector(backwards.TimeS, backwards.Source, -backwards.Vector)));

        Assert.Equal(["mag0", "mag1"], verdicts.Blamed);
        Assert.Empty(verdicts.Failed);
    }

    [Theory]
    [InlineData("baro0 bias 700Pa at 20s", "Failed")]
    [InlineData("gnss0 jump 60m on north at 20s", "Failed")]
    [InlineData("baro0 drift 20Pa/s at 10s", "Suspect")]
    [InlineData("mag0 bias 40uT on z at 20s", "Suspect")]
    public void A_lone_unit_is_checked_against_the_other_kinds(string fault, string state)
    {
        var verdicts = new MonitorRun(new Hover { Mags = 1, Baros = 1, Receivers = 1 }.Samples().With(fault));

        var unit = Assert.Single(verdicts.Blamed);
        Assert.StartsWith(unit, fault);
        Assert.Equal(state, verdicts.Of(unit).ElementAt(1).State.ToString());
    }

    [Fact]
    public void A_step_in_gnss_height_is_not_blamed_on_the_only_barometer() =>
        Assert.Empty(new MonitorRun(new Hover { Baros = 1, Receivers = 1 }.Samples().With("gnss0 jump 50m on down at 20s"))
            .Blamed.Except(["gnss0"]));

    [Fact]
    public void A_wider_tolerance_and_an_ignored_unit_are_honoured()
    {
        var samples = new Hover().Samples().With("baro1 bias 100Pa at 20s", "mag2 frozen at 20s").ToList();

        Assert.Equal(["baro1", "mag2"], new MonitorRun(samples).Blamed);
        Assert.Empty(new MonitorRun(samples, "{detection: {tolerance: {baro: 3}}, ignore: [mag2]}").Blamed);
    }
}
