using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Simulation.Campaigns;
using static ReliabOnboard.Monitoring.Tests.Support.SharedFlights;

namespace ReliabOnboard.Monitoring.Tests.Flights;

/// <summary>Other people's flights, each of which shows a way in which a healthy sensor can look faulty.</summary>
public sealed class FieldFlightTests
{
    [SharedTheory]
    [InlineData("field/ap45_baro_lags.bin")]
    [InlineData("field/ap45_clean_a.bin")]
    [InlineData("field/ap45_clean_b.bin")]
    [InlineData("field/ap40_two_gnss_no_imu.bin")]
    [InlineData("field/ap35_slow_whole_numbers.tlog")]
    [InlineData("field/sim_vtol_smooth_air.tlog")]
    [InlineData("field/plane2013_waits_on_ground.tlog")]
    [InlineData("field/px4_charge_dips_under_load.ulg")]
    [InlineData("field/px4_clean_a.ulg")]
    [InlineData("field/px4_clean_b.ulg")]
    [InlineData("real/px4_orange_octo.ulg")]
    [InlineData("real/ap31_2imu.bin")]
    [InlineData("real/v1_apm2013.tlog")]
    [InlineData("real/v2_2imu.tlog")]
    [InlineData("../trials/recorded/plane-healthy.tlog")]
    [InlineData("../trials/recorded/px4-quad-healthy.tlog")]
    [InlineData("../trials/recorded/quadplane-healthy.tlog")]
    [InlineData("../trials/recorded/hexa-healthy-gusts.tlog")]
    public void A_clean_flight_raises_no_alarm_as_logged_or_over_a_poorer_link(string file)
    {
        var samples = Read(file);
        var midFlightS = new Survey(new FlightSource(file, 0, () => samples), new CampaignOptions()).MidFlightS!.Value;

        Assert.Empty(Alarms(samples));
        Assert.All(
            LinkVariant.All.Where(link => link.IsRounded), link => Assert.Empty(Alarms([.. link.Apply(samples, midFlightS)])));
    }

    [SharedTheory]
    [InlineData("plane-healthy", 140)]
    [InlineData("quadplane-healthy", 185)]
    public void The_calm_after_a_touchdown_freezes_nothing_wherever_slow_samples_fall(string trial, double fromS)
    {
        var samples = Read($"../trials/recorded/{trial}.tlog");

        Assert.Empty(
            from hz in (double[])[1.5, 2]
            from phase in Enumerable.Range(0, 15)
            from unit in new MonitorRun(new LinkVariant(hz, true, true).Apply(samples, fromS + 0.04 * phase)).Failed
            select unit);
    }

    [SharedTheory]
    [InlineData("field/px4_streams_pause.tlog")]
    [InlineData("field/ap45_fix_improves.bin")]
    [InlineData("real/v2_clock_jump.tlog")]
    public void Paused_streams_a_fix_that_improves_and_a_reboot_are_no_failure(string file) => Assert.Empty(Alarms(Read(file)));

    [SharedTheory]
    [InlineData("ap45_disarmed.bin", double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData("plane2013_waits_on_ground.tlog", 885, 900)]
    public void An_aircraft_on_the_ground_is_not_airborne(string file, double earliestS, double latestS) => Assert.InRange(
        Read($"field/{file}").Where(IsAirborne).Select(state => state.TimeS).Append(double.PositiveInfinity).Min(),
        earliestS, latestS);

    [SharedFact]
    public void A_lone_barometer_that_climbs_and_dives_beyond_any_aircraft_is_failed()
    {
        var verdicts = new MonitorRun(Read("field/ap34_lone_baro_wild.bin"));

        Assert.Equal(["baro0"], verdicts.Failed);
        Assert.InRange(verdicts.Failure("baro0").TimeS, 44, 59);
    }

    [SharedFact]
    public void A_compass_that_is_marginal_all_flight_is_one_finding() => Assert.Equal(
        [HealthState.Healthy, HealthState.Failed],
        new MonitorRun(Read("field/ap45_unused_compass.bin")).Of("mag2").Where(change => change.TimeS < 818)
            .Select(change => change.State));

    [SharedFact]
    public void So_is_a_gyro_whose_bias_a_manoeuvre_hides_for_a_while() => Assert.Equal(
        [HealthState.Healthy, HealthState.Failed],
        new MonitorRun(Read("simulated/gyro0-bias-5dps.tlog")).Of("gyro0").Select(change => change.State));

    [SharedFact]
    public void A_pack_that_is_nearly_flat_still_raises_the_risk() => Assert.Equal(
        RiskLevel.Unacceptable, new MonitorRun(Read("real/px4_orange_octo_lowbatt.ulg")).HazardAt(1070, "power_lost").Level);

    // The bounds are the samples at which release 0.2.0 named them.
    [SharedTheory]
    [InlineData("quad-baro0-frozen", "baro0", 70.3)]
    [InlineData("quad-gnss0-walks-off", "gnss0", 51.6)]
    [InlineData("quad-mag0-offset", "mag0", 53.6)]
    [InlineData("quad-gyro0-bias", "gyro0", 55.5)]
    [InlineData("plane-pitot-reads-high", "airspeed0", 64.3)]
    public void A_fault_in_the_autopilots_simulator_is_named_promptly(string trial, string unit, double latestS)
    {
        var verdicts = new MonitorRun(Read($"../trials/recorded/{trial}.tlog").TakeWhile(sample => sample.TimeS <= latestS));

        Assert.Equal([unit], verdicts.Failed);
    }

    private static bool IsAirborne(Sample sample) => sample is { Source.Kind: ComponentKind.Vehicle, Airborne: true };

    // On the ground a receiver that has no fix yet is a true risk, so only the risk in flight counts.
    private static IEnumerable<string> Alarms(List<Sample> samples)
    {
        var verdicts = new MonitorRun(samples);
        var states = samples.FindAll(sample => sample.Source.Kind == ComponentKind.Vehicle);
        return
        [
            .. verdicts.Health.Where(change => change.State == HealthState.Failed).Select(change => $"{change}"),
            .. verdicts.Manoeuvres.Select(fallback => $"{fallback}"),
            .. from risk in verdicts.Risks
               from hazard in risk.Hazards
               where hazard.Level > RiskLevel.Acceptable && IsAirborne(states.FindLast(state => state.TimeS <= risk.TimeS))
               select $"{hazard.Name} at {risk.TimeS} s",
        ];
    }
}
