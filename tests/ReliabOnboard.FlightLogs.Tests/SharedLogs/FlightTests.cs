using System.Text.Json;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests.SharedLogs;

public class FlightTests
{
    public static TheoryData<string> AllLogs => SharedLog.Named("real/*", "simulated/*.tlog");

    public static TheoryData<string> LogsWithLandingDetector => SharedLog.Named(
        "real/*.ulg", "real/ap3*", "real/ap4*", "real/ap_ekf*", "real/erle*");

    public static TheoryData<string> ReceiverCaptures => SharedLog.Named("nmea/*");

    [SharedTheory]
    [MemberData(nameof(AllLogs))]
    public void An_export_reads_back_as_the_very_same_samples(string name)
    {
        var log = ReadLog.At(SharedLog.PathOf(name));

        var again = ReadLog.Of(log.Export());

        log.AssertOrdered();
        Assert.Equal(log.Samples, again.Samples);
        Assert.Empty(again.Warnings);
    }

    [SharedTheory]
    [MemberData(nameof(LogsWithLandingDetector))]
    public void Airborne_intervals_are_those_of_the_manifest(string name)
    {
        var expected = SharedLog.Entry(name).GetProperty("airborne_intervals_s").Deserialize<double[][]>()!
            .SelectMany(pair => pair);

        Assert.Equal(expected, TakeOffsAndLandings(name), (first, second) => Math.Abs(first - second) < 0.1);
    }

    // The manifest goes by a height threshold here, which is crossed a little after take-off and before landing. The first
    // log opens at 8 m and ends its descent with the autopilot's own "land complete" at 453.5 s.
    [SharedTheory]
    [InlineData("real/ap_2imu_mag_blip.bin", 402.6, 453.5, 0.1)]
    [InlineData("real/v1_apm2013.tlog", 286.9, 559.8, 10)]
    [InlineData("real/v2_2imu.tlog", 29.1, 457.1, 10)]
    public void A_flight_is_found_where_the_log_has_no_take_off_event(
        string name, double takeOffS, double landingS, double withinS) =>
        Assert.Equal([takeOffS, landingS], TakeOffsAndLandings(name), (first, second) => Math.Abs(first - second) < withinS);

    [SharedFact]
    public void Lost_receivers_stop_claiming_a_fix_at_once()
    {
        var log = ReadLog.At(SharedLog.PathOf("simulated/gnss-both-lost.tlog"));

        Assert.InRange(
            log.Samples.Last(sample => sample.Source.Kind == ComponentKind.Gnss && sample.GnssReading.HasFix).TimeS, 31, 32);
    }

    [SharedFact]
    public void A_lost_link_goes_down_when_the_autopilot_says_so() => Assert.Equal(
        30.84, ReadLog.At(SharedLog.PathOf("simulated/rc-lost.tlog")).From("link0").First(sample => !sample.IsUp).TimeS, 0.01);

    // At rest, gravity gives roll and pitch independently of the autopilot's estimate. ArduPilot logs its IMUs without
    // the levelling trim, which is here as each log's AHRS_TRIM parameters have it.
    [SharedTheory]
    [InlineData("real/ap38_plane_1s.bin", 0.048, -0.003)]
    [InlineData("real/px4_appended.ulg", 0, 0)]
    [InlineData("real/v12_ground_glitch.tlog", -0.047, -0.004)]
    public void The_logged_attitude_agrees_with_gravity_on_the_ground(string name, double rollTrimRad, double pitchTrimRad)
    {
        var log = ReadLog.At(SharedLog.PathOf(name));
        var gravity = log.From("accel0").Select(sample => -sample.Vector).Aggregate((sum, next) => sum + next);
        var attitudes = LoggedAttitude.ReadAll(SharedLog.PathOf(name));

        Assert.Equal(Math.Atan2(gravity.Y, gravity.Z), attitudes.Average(attitude => attitude.RollRad + rollTrimRad), 0.015);
        Assert.Equal(
            -Math.Asin(gravity.X / gravity.Length), attitudes.Average(attitude => attitude.PitchRad + pitchTrimRad), 0.015);
    }

    [SharedTheory]
    [MemberData(nameof(ReceiverCaptures))]
    public void A_receiver_capture_is_no_flight_log(string name) =>
        Assert.Contains("not a flight log", Assert.Throws<InputException>(() => ReadLog.At(SharedLog.PathOf(name))).Cause);

    private static List<double> TakeOffsAndLandings(string name)
    {
        var log = ReadLog.At(SharedLog.PathOf(name));
        var times = new List<double>();
        foreach (var state in log.From("vehicle").Append(Sample.Vehicle(log.Samples[^1].TimeS, null, false)))
        {
            if (state.Airborne == (times.Count % 2 == 0))
            {
                times.Add(state.TimeS);
            }
        }

        return times;
    }
}
