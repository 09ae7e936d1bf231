using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

/// <summary>The autopilots' estimates are independent of ours, though not the truth. Bounds are in degrees.</summary>
public sealed class LoggedAttitudeTests(ITestOutputHelper output)
{
    // The log has no usable magnetometer, so the two headings start from different guesses.
    private const double NoCompass = 180;

    [SharedTheory]
    [InlineData("px4_orange_octo.ulg", 1, 2, 10)]
    [InlineData("px4_orange_octo_lowbatt.ulg", 1, 2, 3)]
    [InlineData("px4_cuav_no_gps_fix.ulg", 1.5, 2, 40)]
    [InlineData("ap34_2imu_a.bin", 1, 2.5, 3)]
    [InlineData("ap33_3imu_ekfcheck.bin", 2, 7, 3)]
    [InlineData("ap31_2imu.bin", 3, 5, 6)]
    [InlineData("ap41_2imu.bin", 3, 4.5, 27)]
    [InlineData("ap_2imu_mag_blip.bin", 2.5, 4, 6)]
    [InlineData("ap_ekf_vibe_gps_cascade.bin", 2.5, 6, 22)]
    [InlineData("erle_gps_loss_crash.bin", 2.5, 7, NoCompass)]
    [InlineData("px4_tropic_ekf_fail.ulg", 2, 4.5, 3)]
    [InlineData("px4_v3_motor_label.ulg", 11, 50, 10)]
    [InlineData("v1_apm2013.tlog", 13, 45, 16)]
    public void Attitude_follows_the_autopilots(string log, double tiltMedian, double tiltP95, double headingMedian)
    {
        var comparison = new AttitudeComparison(SharedData.PathOf($"flights/real/{log}"));
        output.WriteLine(comparison.ToString());

        Assert.InRange(comparison.TiltDeg.Count, 50, int.MaxValue);
        Assert.InRange(comparison.TiltDeg.Median(), 0, tiltMedian);
        Assert.InRange(comparison.TiltDeg.Percentile(95), 0, tiltP95);
        Assert.InRange(comparison.HeadingDeg.Median(), 0, headingMedian);
    }

    [SharedTheory]
    [InlineData("px4_orange_octo.ulg")]
    [InlineData("ap31_2imu.bin")]
    [InlineData("ap33_3imu_ekfcheck.bin")]
    [InlineData("ap34_2imu_a.bin")]
    [InlineData("v2_2imu.tlog")]
    public void Healthy_readings_pass_the_gates(string log) =>
        Assert.InRange(new AttitudeComparison(SharedData.PathOf($"flights/real/{log}")).GatedShare, 0, 0.005);
}
