using System.Text.Json;

namespace ReliabOnboard.Cli.Tests.Campaigns;

public sealed class CampaignCommandTests
{
    [Fact]
    public async Task The_scorecard_has_both_detectors_with_bounds_and_depends_on_the_seed_alone()
    {
        string[] arguments = ["campaign", "--fault", "gyro bias 20deg/s", "--fault", "gnss no-fix", "--trials", "4", "--healthy",
            "5min", "--json"];

        var (run, again) = (await Reliab.RunAsync(arguments), await Reliab.RunAsync(arguments));

        Assert.Equal((0, run.Output), (again.ExitCode, again.Output));
        Assert.Contains("simulator: faults", run.Error);
        var report = Assert.Single(run.JsonLines());
        Assert.Equal(JsonValueKind.Null, report.GetProperty("logs").ValueKind);
        var (gyro, gnss) = (At(report, "simulator.faults")[0], At(report, "simulator.faults")[1]);
        Assert.Equal(1, At(gyro, "reliab.failed.rate.value").GetDouble());
        Assert.Equal(Math.Pow(0.025, 1.0 / 4), At(gyro, "reliab.failed.rate.low").GetDouble(), 1e-5);
        Assert.InRange(At(gyro, "px4.failed.median_delay_s.value").GetDouble(), 2, 2.8);
        Assert.InRange(At(gyro, "reliab.failed.median_delay_s.value").GetDouble(), 0, 2);
        Assert.Equal(JsonValueKind.Null, gnss.GetProperty("px4").ValueKind);
        var hours = At(report, "simulator.unfaulted.flight_hours").GetDouble();
        Assert.InRange(hours, 5.0 / 60, 10.0 / 60);
        Assert.Equal(-Math.Log(0.025) / hours, At(report, "simulator.unfaulted.reliab.failed_per_hour.high").GetDouble(), 0.01);
    }

    [SharedFact]
    public async Task A_log_is_scored_on_its_own_and_its_alarms_are_listed()
    {
        var run = await Reliab.RunAsync(
            "campaign", SharedData.PathOf("flights/real/ap33_3imu_ekfcheck.bin"), "--no-simulator", "--trials", "3",
            "--fault", "gyro frozen", "--fault", "airspeed blocked");

        Assert.Equal(0, run.ExitCode);
        Assert.StartsWith("Logs", run.Output);
        Assert.Matches(@"gyro frozen +3 +reliab +100 \(29-100\)", run.Output);
        Assert.Contains("Not tried, for want of a healthy unit in flight: airspeed.", run.Output);
        Assert.Contains("mag2 failed", run.Output);
        Assert.Matches(@"\n1 Hz, rounded, from mid-flight +\d", run.Output);
    }

    [Fact]
    public async Task A_log_that_is_never_airborne_gets_a_warning()
    {
        using var folder = new TemporaryFolder();

        var run = await Reliab.RunAsync(
            "campaign", folder.Write("bench.csv", "time,baro0.pressure\n0,100000\n1,100001\n"), "--no-simulator");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("never says that the aircraft is airborne", run.Error);
        Assert.Contains("No fault was injected.", run.Output);
    }

    [Theory]
    [InlineData("absent.bin: no such file", "absent.bin")]
    [InlineData("--fault: unknown kind of sensor 'giro'; did you mean 'gyro'?", "--fault", "giro")]
    [InlineData("--fault: 'bias' needs a size in deg/s or rad/s", "--fault", "gyro bias 5")]
    [InlineData("--trials: give a number from 0 to 10000", "--trials", "-1")]
    [InlineData("--healthy: '100' is not a time", "--healthy", "100")]
    [InlineData("--within: give a time above 0", "--within", "0s")]
    [InlineData("--no-simulator: there is nothing to run", "--no-simulator")]
    public async Task Bad_input_is_refused_before_any_work(string message, params string[] arguments)
    {
        var run = await Reliab.RunAsync(["campaign", .. arguments]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"error: {message}", run.Error);
    }

    private static JsonElement At(JsonElement element, string path) =>
        path.Split('.').Aggregate(element, (parent, name) => parent.GetProperty(name));
}
