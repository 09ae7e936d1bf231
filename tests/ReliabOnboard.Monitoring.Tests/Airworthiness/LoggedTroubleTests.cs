using ReliabOnboard.FlightLogs;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

/// <summary>Public crashes, and faults flown in ArduPilot's simulator. The times are those of their labels.</summary>
public class LoggedTroubleTests
{
    [SharedTheory]
    [InlineData("ap33_thrust_runs_out.bin", 495.0 - 8, 630.0 - 8)]
    [InlineData("ap33_motors_at_limit.bin", 132.3 - 8)]
    [InlineData("px4_yaw_authority_gone.ulg", 251.0 - 8)]
    [InlineData("ap33_tumble.bin", 69.1 + 1)]
    [InlineData("px4_upset_recovered.ulg", 57.8 + 1)]
    public void A_loss_of_control_is_warned_of_in_time(string log, params double[] byS)
    {
        var run = Replay($"flights/field/{log}");

        Assert.All(byS, timeS => Assert.True(run.HazardAt(timeS, "control_lost").Level >= RiskLevel.High));
    }

    [SharedFact]
    public void A_flat_pack_is_in_doubt_before_PX4_says_so() =>
        Assert.InRange(Replay("flights/field/px4_pack_run_flat.ulg").OfAircraft().First().TimeS, 256, 286);

    [SharedTheory]
    [InlineData("flights/field/rflymad_motor0_20pct.ulg", "motor0", 35.37, 1.5)]
    [InlineData("flights/field/rflymad_motor0_60pct.ulg", "motor0", 54.62, 1.5)]
    [InlineData("trials/recorded/quad-motor-out.tlog", "motor0", 62.06, 2)]
    [InlineData("trials/recorded/hexa-motor-out.tlog", "motor3", 57.08, 2)]
    [InlineData("trials/recorded/octa-motor-out.tlog", "motor5", 50.1, 2)]
    [InlineData("trials/recorded/plane-engine-out.tlog", "motor0", 66.08, 5)]
    public void The_motor_that_stops_is_failed_and_no_other(string log, string motor, double stopsS, double withinS)
    {
        var run = Replay(log);

        Assert.InRange(run.Failure(motor).TimeS, stopsS, stopsS + withinS);
        Assert.Equal([motor], run.MotorsNamed());
    }

    [SharedFact]
    public void A_fading_motor_is_suspect_long_before_the_autopilot_says_anything()
    {
        var run = Replay("trials/recorded/quad-motor-fades.tlog");

        Assert.InRange(run.OfAircraft()[0].TimeS, 42.1, 42.1 + 25);
        Assert.Equal(["motor2"], run.MotorsNamed());
    }

    [SharedTheory]
    [InlineData("quad-motor-fades", "Land")]
    [InlineData("quad-battery-fades", "Land")]
    [InlineData("hexa-motor-out", "Return")]
    [InlineData("octa-motor-out", "Return")]
    public void The_advice_is_to_return_if_the_margin_will_last_and_otherwise_to_land(string trial, string expected) =>
        Assert.Equal(expected, Replay($"trials/recorded/{trial}.tlog").Manoeuvres.Max(order => order.Action).ToString());

    [SharedFact]
    public void Growing_vibration_names_the_airframe_and_no_IMU() =>
        Assert.Equal(["airframe"], Replay("trials/recorded/quad-vibration-grows.tlog").Blamed);

    [SharedTheory]
    [InlineData("flights/field/ap35_slow_whole_numbers.tlog")]
    [InlineData("flights/field/ap45_baro_lags.bin")]
    [InlineData("flights/field/ap45_clean_a.bin")]
    [InlineData("flights/field/plane2013_waits_on_ground.tlog")]
    [InlineData("flights/field/px4_charge_dips_under_load.ulg")]
    [InlineData("flights/field/px4_clean_a.ulg")]
    [InlineData("flights/field/px4_clean_b.ulg")]
    [InlineData("flights/real/px4_orange_octo.ulg")]
    [InlineData("flights/real/v1_apm2013.tlog")]
    [InlineData("trials/recorded/hexa-healthy-gusts.tlog")]
    [InlineData("trials/recorded/plane-pitot-reads-high.tlog")]
    [InlineData("trials/recorded/px4-quad-healthy.tlog")]
    [InlineData("trials/recorded/quadplane-healthy.tlog")]
    public void A_sound_aircraft_gets_no_warning(string log)
    {
        var run = Replay(log);

        Assert.Empty(run.OfAircraft());
        Assert.DoesNotContain(
            run.Risks.SelectMany(risk => risk.Hazards), hazard => hazard is { Name: "control_lost", Level: >= RiskLevel.High });
    }

    private static MonitorRun Replay(string path)
    {
        using var log = FlightLog.Open(SharedData.PathOf(path), _ => { });
        return new MonitorRun(log.ReadSamples());
    }
}
