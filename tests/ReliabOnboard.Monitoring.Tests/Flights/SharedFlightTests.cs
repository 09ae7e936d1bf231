using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Tests.Support;
using static ReliabOnboard.Monitoring.Tests.Support.SharedFlights;

namespace ReliabOnboard.Monitoring.Tests.Flights;

/// <summary>The default settings on real logs, and on ArduCopter's own simulator.</summary>
public sealed class SharedFlightTests
{
    [SharedTheory]
    [InlineData("nominal", 0, "")]
    [InlineData("accel1-bias-2", 2.5, "")]
    [InlineData("accel2-dead", 2.5, "")]
    [InlineData("baro0-jump", 2.5, "")]
    [InlineData("baro1-frozen", 2.5, "")]
    [InlineData("gyro0-bias-5dps", 2.5, "")]
    [InlineData("gyro2-bias-20dps", 0.5, "")]
    [InlineData("mag1-offset", 2.5, "")]
    [InlineData("gnss0-jump", 2.5, "Return")]
    [InlineData("rc-lost", 2.5, "")]
    [InlineData("gnss-both-lost", 2, "Land")]
    public void A_labelled_fault_is_failed_in_time_and_nothing_else_is_blamed_before_impact(
        string flight, double withinS, string manoeuvres)
    {
        var label = Entries("simulated/labels.json").Single(entry => entry.GetProperty("file").GetString() == $"{flight}.tlog");
        var impactS = label.GetProperty("autopilot_said").EnumerateArray()
            .Where(said => said[1].GetString()!.Contains("Hit ground")).Select(said => said[0].GetDouble())
            .DefaultIfEmpty(double.MaxValue).Min();
        var faulty = label.GetProperty("faulty").EnumerateArray().Select(name => name.GetString()!).ToArray();

        var verdicts = new MonitorRun(Read($"simulated/{flight}.tlog").Where(sample => sample.TimeS < impactS));

        Assert.Equal(faulty, verdicts.Blamed);
        Assert.All(
            faulty, unit => Assert.InRange(verdicts.Failure(unit).TimeS - label.GetProperty("fault_s").GetDouble(), 0, withinS));
        Assert.Equal(manoeuvres, string.Join(' ', verdicts.Manoeuvres.Select(fallback => fallback.Action)));
    }

    [SharedFact]
    public void Losing_both_receivers_activates_their_cut_set_within_two_seconds_and_lands_within_ten()
    {
        var verdicts = new MonitorRun(Read("simulated/gnss-both-lost.tlog"));

        var cutSet = Assert.Single(verdicts.Events.OfType<CutSetEvent>());
        Assert.Equal(("position_lost", "gnss0 gnss1", true), (cutSet.Hazard, string.Join(' ', cutSet.Components), cutSet.Active));
        Assert.InRange(cutSet.TimeS, 31.6, 33.6);
        Assert.InRange(Assert.Single(verdicts.Manoeuvres).TimeS, 37.6, 41.6);
    }

    [SharedFact]
    public void A_real_loss_of_gnss_is_failed_within_two_seconds() =>
        Assert.InRange(new MonitorRun(Read("real/erle_gps_loss_crash.bin")).Failure("gnss0").TimeS, 97.7, 99.7);

    [SharedFact]
    public void The_vote_names_an_uncalibrated_third_magnetometer() =>
        Assert.StartsWith("outvoted", new MonitorRun(Read("real/ap33_3imu_ekfcheck.bin")).Failure("mag2").Reason);

    [SharedFact]
    public void Real_flights_fail_only_what_is_known_to_be_wrong_and_clean_ones_nothing()
    {
        Dictionary<string, string> known = new()
        {
            ["ap31_nan_crash.log"] = "control mag0", // mag0 reads 0, 0, 0 for five seconds from take-off
            ["ap33_3imu_ekfcheck.bin"] = "mag2",
            ["ap34_2imu_a.bin"] = "control motor0", // it tumbles at 373 s, after its front motors have been at their limit
            ["erle_gps_loss_crash.bin"] = "control gnss0",
            ["px4_tropic_ekf_fail.ulg"] = "control", // its motors are cut at 10 m, and it rolls over
            ["px4_cuav_no_gps_fix.ulg"] = "gnss0",
        };
        var flights = Entries("manifest.json")
            .Where(entry => entry.GetProperty("file").GetString()!.StartsWith("real/", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(flights);
        Assert.All(flights, entry =>
        {
            var (name, verdicts) =
                (entry.GetProperty("name").GetString()!, new MonitorRun(Read(entry.GetProperty("file").GetString()!)));
            Assert.Equal((name, known.GetValueOrDefault(name, "")), (name, string.Join(' ', verdicts.Failed)));
            var endsEarly = name is "ap34_2imu_a.bin" or "erle_gps_loss_crash.bin" or "px4_orange_octo_lowbatt.ulg";
            Assert.Equal((name, endsEarly ? 1 : 0), (name, verdicts.Manoeuvres.Count()));
            Assert.False(entry.GetProperty("clean_baseline").GetBoolean() && known.ContainsKey(name));
        });
    }

    [SharedTheory]
    [InlineData("simulated/nominal.tlog", 0.5, "")]
    [InlineData("real/ap33_3imu_ekfcheck.bin", 5, "mag2")]
    [InlineData("real/ap34_2imu_a.bin", 5, "")]
    [InlineData("real/px4_orange_octo.ulg", 5, "")]
    public void A_monitor_that_starts_in_flight_fails_no_healthy_unit(string file, double everyS, string faulty)
    {
        const double WatchedS = 40;

        // One of these flights ends in a tumble.
        var samples = Read(file).FindAll(sample => sample.Source.Description.Shape != Shape.Figures);
        var states = samples.FindAll(sample => sample.Source.Kind == ComponentKind.Vehicle);
        var starts = Enumerable.Range(0, (int)(samples[^1].TimeS / everyS)).Select(start => start * everyS)
            .Select(startS => states.FindLast(state => state.TimeS <= startS) with { TimeS = startS })
            .Where(state => state.Airborne ?? state.Armed == true).ToList();

        Assert.NotEmpty(starts);
        Assert.Empty(
            from start in starts
            let rest = samples.Where(sample => sample.TimeS > start.TimeS && sample.TimeS < start.TimeS + WatchedS)
            from change in new MonitorRun(rest.Prepend(start)).Health
            where change.State == HealthState.Failed && $"{change.Component}" != faulty
            select $"from {start.TimeS} s: {change.Component} {change.Reason}");
    }

    [SharedTheory]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    [InlineData(5, 1)]
    [InlineData(8, 4)]
    public void Vibration_that_a_slower_stream_aliases_into_a_seeming_bias_is_no_fault(int keepOneIn, int phase)
    {
        var counts = new Dictionary<ComponentId, int>();
        var slower = Read("real/ap33_3imu_ekfcheck.bin")
            .Where(sample => sample.Source.Kind is not (ComponentKind.Gyro or ComponentKind.Accel)
            || (counts[sample.Source] = counts.GetValueOrDefault(sample.Source) + 1) % keepOneIn == phase);

        Assert.Equal(["mag2"], new MonitorRun(slower).Failed);
    }

    [SharedTheory]
    [InlineData("gyro", "10deg/s", 3)]
    [InlineData("accel", "4m/s2", 5)]
    public void A_bias_injected_into_the_real_three_imu_flight_is_named_in_nine_trials_of_ten(
        string kind, string size, double withinS)
    {
        var outcomes = Trials("ap33_3imu_ekfcheck.bin", 90, 230, units: 3, count: 30, withinS,
            (unit, axis) => $"{kind}{unit} bias {size} on {axis}");

        Assert.InRange(outcomes.Count(trial => trial.MonitorRun.Failed.Contains(trial.Unit)), 27, 30);
        Assert.All(outcomes, trial => Assert.Empty(trial.MonitorRun.Failed.Except([trial.Unit, "mag2"])));
    }

    [SharedTheory]
    [InlineData("ap31_2imu.bin", 330, 400)]
    [InlineData("ap34_2imu_a.bin", 240, 330)]
    [InlineData("ap41_2imu.bin", 89, 100)]
    [InlineData("ap_2imu_mag_blip.bin", 412, 425)]
    public void In_real_two_imu_flights_a_bias_is_doubted_a_frozen_axis_is_failed_and_the_good_unit_never_is(
        string file, double fromS, double toS)
    {
        var biases = Trials(
            file, fromS, toS, units: 2, count: 6, withinS: 10, (unit, axis) => $"gyro{unit} bias 10deg/s on {axis}")
            .Concat(Trials(
                file, fromS, toS, units: 2, count: 6, withinS: 10, (unit, axis) => $"accel{unit} bias 4m/s2 on {axis}")).ToList();
        var frozen = Trials(file, fromS, toS, units: 2, count: 6, withinS: 2,
            (unit, axis) => $"{(axis == 'y' ? "accel" : "gyro")}{unit} frozen-axis on {axis}");

        Assert.All(biases, trial => Assert.Contains(trial.Unit, trial.MonitorRun.Blamed));
        Assert.All(biases, trial => Assert.Empty(trial.MonitorRun.Failed.Except([trial.Unit])));
        Assert.All(frozen, trial => Assert.Equal([trial.Unit], trial.MonitorRun.Failed));
    }

    /// <summary>
    /// Faults spread evenly over a stretch of the flight, its units and the axes. Each run ends at the deadline.
    /// </summary>
    private static List<(string Unit, MonitorRun MonitorRun)> Trials(
        string file, double fromS, double toS, int units, int count, double withinS, Func<int, char, string> describe)
    {
        var samples = Read($"real/{file}");
        return
        [
            .. from trial in Enumerable.Range(0, count)
               let startS = fromS + (toS - fromS) * trial / count
               let fault = describe(trial % units, "xyz"[trial / units % 3])
               select (fault.Split(' ')[0],
                   new MonitorRun(samples.TakeWhile(sample => sample.TimeS <= startS + withinS).With($"{fault} at {startS}s"))),
        ];
    }
}
