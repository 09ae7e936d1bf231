using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reports.Flights;

namespace ReliabOnboard.Reports.Tests.Flights;

public sealed class StoryTests
{
    [Fact]
    public void A_crash_is_told_with_its_warning_and_without_what_the_impact_broke()
    {
        var flight = Fly(
            timeS => (RollDeg: timeS > 50 ? 170 : 0, TargetDeg: 0, G: timeS == 50 ? 9 : 1),
            new HealthEvent(38, new(ComponentKind.Motor, 2), HealthState.Suspect, "motor2 is at its limit"),
            new FallbackEvent(41, FallbackAction.Land, FallbackStatus.Advised, "no margin"),
            new HealthEvent(51, new(ComponentKind.Accel), HealthState.Failed, "saturated"));

        Assert.Equal(Grade.Crash, Headline.Of(flight).Grade);
        Assert.Equal(
            "The first finding in the air came at 38.0 s: motor 3 in doubt (motor 3 is at its limit). "
            + "At 50.0 s it hit the ground or an obstacle with 9 g, and came to lie upside down. "
            + "The monitor would have warned 12.0 s before the crash (motor 3 in doubt). Its fallbacks: land advised at 41.0 s.",
            Story.Opening(flight));
    }

    [Fact]
    public void A_finding_that_had_long_passed_is_not_claimed_as_a_warning()
    {
        var flight = Fly(
            timeS => (RollDeg: timeS > 50 ? 170 : 0, TargetDeg: 0, G: timeS == 50 ? 9 : 1),
            new HealthEvent(10, new(ComponentKind.Mag), HealthState.Suspect, "disagrees"),
            new HealthEvent(12, new(ComponentKind.Mag), HealthState.Healthy, "agrees"));

        Assert.Contains("would have given no warning of the crash", Story.Opening(flight));
    }

    [Fact]
    public void Findings_and_crashes_are_told_in_their_order_and_a_motor_is_named_in_the_headline()
    {
        var flight = Fly(
            timeS => (RollDeg: timeS is > 20 and < 25 ? 170 : 0, TargetDeg: 0, G: timeS == 20 ? 9 : 1),
            new HealthEvent(5, new(ComponentKind.Control), HealthState.Suspect, "upset"),
            new HealthEvent(6, new(ComponentKind.Control), HealthState.Healthy, "level"),
            new HealthEvent(7, new(ComponentKind.Control), HealthState.Suspect, "upset"),
            new HealthEvent(19, new(ComponentKind.Motor, 1), HealthState.Failed, "weak"),
            new HealthEvent(40, new(ComponentKind.Gnss, 0), HealthState.Suspect, "no majority"),
            new HealthEvent(40, new(ComponentKind.Gnss, 1), HealthState.Suspect, "no majority"));

        Assert.Equal("Crashed at 20 s. Before it: motor 2 lost", Headline.Of(flight).Text);
        Assert.Matches(
            @"cleared at 6\.0 s, and was back at 7\.0 s\. Then: motor 2 lost at 19\.0 s\. At 20\.0 s it hit [^.]*\. "
            + @"Then: both GPS receivers in doubt at 40\.0 s\. It was flown again",
            Story.Opening(flight));
    }

    [Theory]
    [InlineData(0, 0, 6, "Clean")] // a hard landing, or a rough airframe
    [InlineData(100, 100, 1, "Clean")] // a commanded roll
    [InlineData(100, 0, 1, "Upset")]
    public void Only_what_the_autopilot_did_not_want_is_a_mishap(double rollDeg, double targetDeg, double g, string grade)
    {
        var flight = Fly(timeS => timeS is >= 30 and < 30.4 ? (rollDeg, targetDeg, g) : (0, 0, 1));

        Assert.Equal(grade, $"{Headline.Of(flight).Grade}");
    }

    [Theory]
    [InlineData(0, "Clean")] // the estimate alone has turned over
    [InlineData(110, "Crash")]
    public void After_a_landing_gravity_says_how_the_aircraft_lies(double trueRollDeg, string grade)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(trueRollDeg));
        var flight = Log(timeS =>
        [
            Sample.Vehicle(timeS, armed: timeS < 50, airborne: timeS < 50),
            Sample.Accel(timeS, 0, timeS < 51 ? new Vec3(0, 0, -9.81) : new Vec3(0, -9.81 * sin, -9.81 * cos)),
            FlightSamples.Target(timeS, Vec3.Zero),
            FlightSamples.Attitude(timeS, new Vec3(timeS < 51 ? 0 : double.DegreesToRadians(110), 0, 0)),
        ]);

        Assert.Equal(grade, $"{Headline.Of(flight).Grade}");
    }

    [Theory]
    [InlineData(-2, false, "From 30.0 s it spun 3 times to the left, against the autopilot's steering.")] // 20 rad
    [InlineData(3, false, "From 30.0 s it spun 4 times to the right, against the autopilot's steering.")] // 30 rad
    [InlineData(3, true, "")]
    [InlineData(1, false, "")]
    public void A_spin_is_told_and_a_pirouette_is_not(double radPerS, bool isAsked, string told)
    {
        Vec3 Heading(double timeS) => new(0, 0, Math.IEEERemainder(radPerS * Math.Clamp(timeS - 30, 0, 10), Math.Tau));
        var flight = Log(timeS =>
            [FlightSamples.Target(timeS, isAsked ? Heading(timeS) : Vec3.Zero), FlightSamples.Attitude(timeS, Heading(timeS))]);

        Assert.Equal(told, Regex.Match(Story.Opening(flight), "From .*steering.").Value);
    }

    [Theory]
    [InlineData(4, "no landing recorded. The autopilot last put it at a height of 10 m, sinking at 4.0 m/s.")]
    [InlineData(0.5, "no landing recorded.")]
    public void A_log_that_stops_in_a_fall_says_so(double sinkMps, string ending)
    {
        var flight = Log(timeS => [FlightSamples.Position(timeS, 47, 8, 10 + sinkMps * (59.9 - timeS))]);

        Assert.EndsWith(ending, Story.Opening(flight));
    }

    private static Flight Fly(Func<double, (double RollDeg, double TargetDeg, double G)> at, params MonitorEvent[] events) =>
        Log(
            timeS =>
            [
                Sample.Accel(timeS, 0, new Vec3(0, 0, -9.81 * at(timeS).G)),
                FlightSamples.Target(timeS, new Vec3(double.DegreesToRadians(at(timeS).TargetDeg), 0, 0)),
                FlightSamples.Attitude(timeS, new Vec3(double.DegreesToRadians(at(timeS).RollDeg), 0, 0)),
            ],
            events);

    private static Flight Log(Func<double, Sample[]> samplesAt, params MonitorEvent[] events)
    {
        var flight = new Flight();
        flight.Hear(new MonitorInput(Sample.Vehicle(0, armed: true, airborne: true)));
        for (var motor = 0; motor < 4; motor++)
        {
            flight.Hear(new HealthEvent(0, new(ComponentKind.Motor, motor), HealthState.Healthy, "first seen"));
        }

        foreach (var timeS in Enumerable.Range(0, 600).Select(tick => tick / 10.0))
        {
            Array.ForEach(samplesAt(timeS), sample => flight.Hear(new MonitorInput(sample)));
            Array.ForEach(Array.FindAll(events, happening => happening.TimeS == timeS), flight.Hear);
        }

        flight.Hear(new SummaryEvent(60, 1));
        return flight;
    }
}
