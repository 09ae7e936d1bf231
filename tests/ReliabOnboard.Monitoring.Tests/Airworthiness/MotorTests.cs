using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

/// <summary>
/// In a steady hover each rotor's lift is fixed by statics, so a command tells its motor's effectiveness exactly.
/// </summary>
public class MotorTests
{
    [Theory]
    [InlineData("the centre of gravity moves forward", 0.52, 0.28, 0.52, 0.28)]
    [InlineData("it moves towards one arm", 0.55, 0.25, 0.4, 0.4)]
    [InlineData("an arm twists", 0.52, 0.52, 0.28, 0.28)]
    [InlineData("a payload is released", 0.3, 0.3, 0.3, 0.3)]
    [InlineData("one that hung under an arm is released", 0.2, 0.4, 0.3, 0.3)]
    [InlineData("the pack sags", 0.55, 0.55, 0.55, 0.55)]
    public void No_motor_is_blamed_when(string what, params double[] commands) =>
        Assert.True(FromHalfway(commands).OfAircraft() is [], what);

    [Fact]
    public void A_weak_motor_is_suspect_with_its_effectiveness_and_the_thrust_that_is_left()
    {
        var run = FromHalfway(0.4, 0.4, 0.4 / 0.7, 0.4);
        var aircraft = run.RiskAt(60).Aircraft!;

        Assert.Equal(["motor2"], run.Blamed);
        Assert.Equal([1, 1, 0.7, 1], aircraft.Motors!.Select(motor => Math.Round(motor.Effectiveness, 1)));
        Assert.InRange(aircraft.Motors![2].Sigma, 0.01, 0.1);

        // Its opposite must not outdo it, and the other two may go to their limit.
        Assert.Equal((0.7 + 0.7 + 2) / 1.6 - 1, aircraft.Margins!.Thrust, 0.1);
    }

    [Fact]
    public void A_loss_that_stays_as_it_is_sends_the_aircraft_home() => Assert.Equal(
        [FallbackAction.Return], FromHalfway(0.4, 0.4, 0.4 / 0.7, 0.4).Manoeuvres.Select(order => order.Action).Distinct());

    [Fact]
    public void An_ESC_that_reads_zero_fails_no_motor_that_still_lifts() =>
        Assert.Empty(
            new MonitorRun(new Quadcopter { Rpm = (t, motor) => t > 30 && motor == 1 ? 0 : 5000 }.Samples()).OfAircraft());

    [Fact]
    public void An_ESC_that_agrees_is_named_in_the_reason()
    {
        var flight = new Quadcopter { Commands = t => [0.4, t > 30 ? 1 : 0.4, 0.4, 0.4], Rpm = (_, _) => 5000 };

        Assert.EndsWith("rpm low", new MonitorRun(flight.Samples()).Failure("motor1").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shrinking_margin_raises_the_risk_before_anything_is_in_doubt()
    {
        var run = new MonitorRun(
            new Quadcopter { Commands = t => [.. Enumerable.Repeat(Math.Min(0.948, 0.7 + t / 150), 4)] }.Samples());

        Assert.Empty(run.OfAircraft());
        Assert.Equal(RiskLevel.Acceptable, run.HazardAt(15, "control_lost").Level);
        Assert.Equal(RiskLevel.High, run.HazardAt(70, "control_lost").Level);
    }

    [Fact]
    public void Without_geometry_the_limit_is_still_watched_and_the_motors_say_what_is_not()
    {
        var run =
            new MonitorRun(new Quadcopter { TellsGeometry = false, Commands = t => [0.7, t > 30 ? 1 : 0.7, 0.7, 0.7] }.Samples());

        Assert.Equal("motor1 is at its limit", run.OfAircraft()[0].Reason);
        Assert.Contains("frame not known", run.Of("motor1").Single().Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_tumble_makes_the_hazard_hold_within_a_second_and_a_flip_does_not(bool isAskedFor)
    {
        static double Turn(double t) => Math.Clamp(t - 30, 0, 1) * Math.Tau;
        var run = new MonitorRun(new Quadcopter { Roll = t => (Turn(t), isAskedFor ? Turn(t + 0.1) : 0) }.Samples());

        Assert.Equal(!isAskedFor, run.HazardAt(31, "control_lost").Probability == 1);
        Assert.Equal(isAskedFor, run.OfAircraft() is []);
    }

    [Theory]
    [InlineData(10, 55, true)]
    [InlineData(12, 33, false)]
    [InlineData(65, 65, false)]
    [InlineData(130, 130, true)]
    public void Vibration_counts_when_it_has_grown_or_is_extreme(double atStart, double later, bool isNamed) => Assert.Equal(
        isNamed ? ["airframe"] : [],
        new MonitorRun(new Quadcopter { VibrationMps2 = t => t < 30 ? atStart : later }.Samples()).Blamed);

    [Fact]
    public void A_model_without_motors_still_flies_and_its_pilot_is_told()
    {
        var model = new ModelSource(
            "parts: {gnss: {copies: 2, rate: 1e-3}, control: {rate: 1e-4}}\n"
            + "hazards: {lost: {when: working(gnss) == 0 or control == 0}}",
            "old.yaml");
        var flight = new Quadcopter { Commands = t => [0.4, t > 30 ? 1 : 0.4, 0.4, 0.4], Roll = t => (t > 40 ? 2 : 0, 0) };

        var run = new MonitorRun(flight.Samples(), new MonitorOptions { Model = model });

        Assert.Contains(run.Fallbacks, told => told.Action == FallbackAction.Notify && told.Reason.Contains("motor1"));
        Assert.InRange(run.HazardAt(60, "lost").Probability, 1e-5, 1e-4);
    }

    private static MonitorRun FromHalfway(params double[] commands) =>
        new(new Quadcopter { NorthOfHomeM = 200, Commands = t => t < 35 ? [0.4, 0.4, 0.4, 0.4] : commands }.Samples());
}
