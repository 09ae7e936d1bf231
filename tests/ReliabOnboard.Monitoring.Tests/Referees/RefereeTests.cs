using ReliabOnboard.FlightLogs;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Referees;

public sealed class RefereeTests
{
    private static readonly Hover Lone = new() { Imus = 1, Mags = 1, Baros = 1, Receivers = 1 };

    [Theory]
    [InlineData(0, 10)]
    [InlineData(-4, -12)]
    [InlineData(-11, 11)]
    [InlineData(15, 3)]
    public void A_pitot_is_not_blamed_for_gusts_or_for_a_crosswind_that_shows_only_in_the_turn(double north, double east) =>
        Assert.Empty(new MonitorRun(new Circuit { WindMps = new Vec3(north, east, 0), GustMps = 5 }.Samples()).Blamed);

    // ArduPlane 4.5.7 in its own simulator, with SIM_WIND_SPD 12 and SIM_WIND_TURB 3: the pitot and receiver of a mission.
    [Theory]
    [InlineData]
    [InlineData("airspeed0 blocked at 100s")]
    public void In_gusts_that_an_autopilot_flew_through_only_a_faulty_pitot_is_blamed(params string[] faults)
    {
        using var log = FlightLog.Open(Repository.PathOf("tests/ReliabOnboard.Monitoring.Tests/Referees/gusts.csv"), _ => { });

        Assert.Equal(faults.Length, new MonitorRun(log.ReadSamples().With(faults)).Blamed.Length);
    }

    [Fact]
    public void A_pitot_that_blocks_in_such_a_wind_is_still_named()
    {
        var flight = new Circuit { WindMps = new Vec3(-4, -12, 0), GustMps = 5 };

        Assert.InRange(new MonitorRun(flight.Samples().With("airspeed0 blocked at 100s")).Failure("airspeed0").TimeS, 100, 106);
    }

    [Theory]
    [InlineData(true, "airspeed0")]
    [InlineData(false, "")]
    public void A_pitot_that_stays_at_nothing_through_a_slow_transition_and_a_turn_is_failed(bool isBlocked, string failed)
    {
        // From a hover to 25 m/s in 15 s, on for 20 s, and then into a wide turn.
        var flight = new Circuit
        {
            WindMps = new Vec3(5, 0, 0),
            AirspeedMps = t => 25 * Math.Clamp((t - 10) / 15, 0, 1),
            HeadingRad = t => Math.Tau * Math.Max(t - 45, 0) / 60,
            Pitot = trueMps => isBlocked ? 1 : trueMps,
        };

        Assert.Equal(failed, string.Join(' ', new MonitorRun(flight.Samples().TakeWhile(sample => sample.TimeS < 80)).Failed));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    public void A_lone_receiver_that_jumps_and_comes_back_is_clear_when_it_does(double forS)
    {
        var verdicts = new MonitorRun(
            (Lone with { DurationS = 60 }).Samples().With($"gnss0 jump 60m on north at 20s for {forS}s"));

        Assert.Equal("Healthy Failed Recovering Healthy", string.Join(' ', verdicts.Of("gnss0").Select(change => change.State)));
        Assert.Equal(20 + forS + 2, verdicts.Of("gnss0").ElementAt(2).TimeS, 0.3);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(0.5, 1)]
    public void A_receiver_may_move_by_as_much_as_it_said_that_it_was_out(double statedM, int blamed)
    {
        var samples = Lone.Samples().With("gnss0 jump 40m on east at 20s").Change("gnss0", 0, fix =>
            Sample.Gnss(fix.TimeS, 0, fix.GnssReading with { HorizontalAccuracyM = fix.TimeS < 20 ? statedM : 0.5 }));

        Assert.Equal(blamed, new MonitorRun(samples).Blamed.Length);
    }

    [Fact]
    public void A_receiver_that_reports_spoofing_loses_a_tie_that_nothing_else_can_break()
    {
        var samples = new Hover { DurationS = 60 }.Samples().With("gnss1 walk-off 0.5m/s on north at 15s")
            .Change("gnss1", 15, fix => Sample.Gnss(fix.TimeS, 1, fix.GnssReading with { Spoofing = 2 }));

        Assert.Equal(["gnss1"], new MonitorRun(samples).Failed);
    }

    [Fact]
    public void So_does_a_unit_that_the_autopilot_flags_but_a_flag_alone_fails_nothing()
    {
        var flagged = new Hover { Baros = 2, Imus = 0, Receivers = 0 }.Samples()
            .Change("baro1", 10, baro => baro.WithFlag(isUnhealthy: true)).ToList();

        Assert.Empty(new MonitorRun(flagged).Blamed);
        Assert.Equal(["baro1"], new MonitorRun(flagged.With("baro1 bias 300Pa at 20s")).Failed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Of_two_compasses_the_one_that_reads_twice_the_earths_field_from_the_start_is_failed(int unit)
    {
        var verdicts = new MonitorRun(new Hover { Mags = 2 }.Samples().With($"mag{unit} scale 100% at 0s"));

        Assert.Equal([$"mag{unit}"], verdicts.Failed);
        Assert.Equal(HealthState.Healthy, verdicts.Of($"mag{1 - unit}").Last().State);
    }

    [Theory]
    [InlineData("mag0", "100%", null)]
    [InlineData("mag1", "100%", null)]
    [InlineData("mag0", "200%", 0.2)]
    [InlineData("mag1", "200%", 0.2)]
    public void Seen_only_in_the_air_it_is_the_likelier_suspect(string unit, string scale, double? peersProbability)
    {
        var verdicts = new MonitorRun(new Hover { Mags = 2, TakeOffS = 0 }.Samples().With($"{unit} scale {scale} at 0s"));

        Assert.Empty(verdicts.Failed);
        Assert.Equal(0.8, verdicts.Of(unit).Last().FaultProbability);
        Assert.Equal(peersProbability, verdicts.Of(unit == "mag0" ? "mag1" : "mag0").Last().FaultProbability);
    }

    [Theory]
    [InlineData("at 0s for 10s")]
    [InlineData("at 10s")]
    public void So_strong_a_field_only_on_the_ground_is_steel_and_only_in_the_air_is_the_motors(string when) =>
        Assert.Empty(new MonitorRun(new Hover { Mags = 2, TakeOffS = 10 }.Samples().With($"mag1 bias 45uT on z {when}")).Failed);

    [Theory]
    [InlineData(20, 0)]
    [InlineData(-40, 0)]
    [InlineData(60, 1)]
    public void With_nothing_to_compare_it_with_a_barometer_may_climb_and_dive_as_an_aircraft_can(double climbMps, int failed) =>
        Assert.Equal(failed, new MonitorRun((Lone with { Receivers = 0, ClimbMps = climbMps }).Samples()).Failed.Length);
}
