using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Replay;

public sealed class ReplayTests(ShortFlight flight) : IClassFixture<ShortFlight>
{
    [Fact]
    public async Task The_timeline_tells_of_an_injected_fault_and_not_of_routine()
    {
        // Beside jamming and outages, the loss of one receiver is too small a change of risk to tell.
        using var folder = new TemporaryFolder();
        var config = folder.Write("aircraft.yaml", "parameters: {gnss_jamming_rate: 0, fix_outage_rate: 0, battery_coverage: 1}");

        var run = await Reliab.RunAsync("replay", flight.Log, "--inject", "gnss1 no-fix at 20s", "--config", config);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        var (timeline, summary) = (run.Output.Split("\n\n", 2)[0], run.Output.Split("\n\n", 2)[1]);
        Assert.Matches(@"^ +\d\.\d s  flight +airborne\n", timeline);
        Assert.Matches(@"2[01]\.\d s  failed +gnss1: ", timeline);
        Assert.Matches(@"risk +position_lost \S+ -> ", timeline);
        Assert.DoesNotContain("healthy", timeline);
        Assert.Matches(@"failed +gnss1 since 2[01]\.\d s", summary);
        Assert.Matches(@"power_lost .*\{battery0, battery1\}", summary);
        Assert.Contains("illustrative", summary);
    }

    [Fact]
    public async Task The_speed_does_not_change_the_output()
    {
        var fast = await Reliab.RunAsync("replay", flight.Log, "--json", "--inject", "baro0 frozen at 15s");
        var paced = await Reliab.RunAsync("replay", flight.Log, "--json", "--inject", "baro0 frozen at 15s", "--speed", "40");

        Assert.Equal(fast, paced);
        Assert.All(fast.JsonLines(), line => Schemas.AssertValid("messages", line));
    }

    [Fact]
    public async Task An_unreachable_broker_costs_one_warning_and_the_aircrafts_outbox_is_not_touched()
    {
        var config = flight.Folder.Write("outbox.yaml", "state_folder: state");

        var run = await Reliab.RunAsync(
            "replay", flight.Log, "--json", "--config", config, "--mqtt", $"mqtt://127.0.0.1:{Mosquitto.FreePort()}");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches("^warning: .*unreachable.*\n$", run.Error);
        Assert.Equal("summary", run.JsonLines()[^1].Field("type"));
        Assert.False(Directory.Exists(flight.Folder.PathOf("state")));
    }

    [Fact]
    public async Task A_configured_broker_is_left_alone_without_the_flag()
    {
        var config =
            flight.Folder.Write("live.yaml", $"mqtt: {{url: 'mqtt://127.0.0.1:{Mosquitto.FreePort()}', password_file: absent}}");

        var run = await Reliab.RunAsync("replay", flight.Log, "--config", config);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
    }

    [Fact]
    public async Task Told_to_stop_it_writes_the_summary_and_says_goodbye()
    {
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();
        using var replay =
            new PeerProcess(Reliab.StartInfo("replay", flight.Log, "--json", "--speed", "0.2", "--mqtt", broker.Url));
        await Eventually.TrueAsync(() => ground.On("risk").Count > 0 && !replay.Output.IsEmpty);

        Assert.Equal(130, await replay.TerminateAsync());
        Assert.StartsWith("""{"type":"summary",""", replay.Output.Last());
        await ground.WaitForStatusAsync("offline");
    }

    [Theory]
    [InlineData("absent.bin: no such file", "absent.bin")]
    [InlineData("LICENSE: not a flight log", "LICENSE")]
    [InlineData("LICENSE:", "LOG", "--config", "LICENSE")]
    [InlineData("--speed: 'fast' is not a speed", "LOG", "--speed", "fast")]
    [InlineData("--mqtt: not a broker address", "LOG", "--mqtt", "localhost")]
    [InlineData("--vehicle: the vehicle id must not contain /", "LOG", "--vehicle", "../#")]
    [InlineData("--inject: ", "LOG", "--inject", "gyro1 bais")]
    [InlineData("no sample of gyro7", "LOG", "--inject", "gyro7 silent at 5s")]
    public async Task Bad_input_gives_one_message_and_status_2(string expected, params string[] arguments)
    {
        var run = await Reliab.RunAsync(["replay", .. arguments.Select(argument => argument == "LOG" ? flight.Log : argument)]);

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("^error: .*\n$", run.Error);
        Assert.Contains(expected, run.Error);
    }
}
