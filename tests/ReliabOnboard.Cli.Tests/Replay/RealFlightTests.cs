using System.Text.Json;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Replay;

public sealed class RealFlightTests : IDisposable
{
    private static readonly string Flights = SharedData.PathOf("flights/real");
    private static readonly string GnssLoss = Path.Combine(Flights, "erle_gps_loss_crash.bin");

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> Logs =>
        [.. Directory.Exists(Flights) ? Directory.GetFiles(Flights).Select(path => Path.GetFileName(path)) : []];

    public void Dispose() => _folder.Dispose();

    [SharedTheory]
    [MemberData(nameof(Logs))]
    public async Task Every_log_replays_in_time_order_to_a_summary(string name)
    {
        var run = await Reliab.RunAsync("replay", Path.Combine(Flights, name), "--json");

        Assert.Equal(0, run.ExitCode);
        var lines = run.JsonLines();
        Assert.Equal(lines.Select(line => line.TimeS()).Order(), lines.Select(line => line.TimeS()));
        Assert.True(lines[^1].GetProperty("samples").GetInt64() > 0);
        Assert.All(lines.OfKind("risk").TakeLast(1).Concat(lines.OfKind("health", "cut_set", "fallback", "summary")),
            line => Schemas.AssertValid("messages", line));
    }

    [SharedFact]
    public async Task The_timeline_never_goes_back_in_time()
    {
        var run = await Reliab.RunAsync("replay", SharedData.PathOf("flights/field/ap35_slow_whole_numbers.tlog"));

        var times = run.Output.Split('\n').Select(line => line.Split(" s  ")).Where(parts => parts.Length > 1)
            .Select(parts => double.TryParse(parts[0], out var timeS) ? timeS : (double?)null).OfType<double>().ToList();
        Assert.Contains(246.6, times);
        Assert.Equal(times.Order(), times);
    }

    [SharedFact]
    public async Task A_stock_subscriber_gets_every_event_and_sees_the_risk_change_when_GNSS_is_lost()
    {
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();

        var run = await Reliab.RunAsync("replay", GnssLoss, "--json", "--mqtt", broker.Url, "--vehicle", "erle");
        await Eventually.TrueAsync(
            () => ground.On("events").Count >= run.JsonLines().OfKind("health", "cut_set", "fallback").Count());
        await ground.WaitForStatusAsync("offline");

        Assert.Equal(0, run.ExitCode);
        Assert.All(ground.Messages, message => Assert.StartsWith("reliab/v1/erle/", message.Topic));
        Assert.All(ground.Messages, message => Schemas.AssertValid(message.Channel, message.Payload));
        var events = ground.On("events").DistinctBy(message => message.Seq).Select(message => message.Payload).ToList();
        Assert.Equal(
            run.JsonLines().OfKind("health", "cut_set", "fallback").Select(line => line.GetRawText().TrimEnd('}')),
            events.Select(payload => payload.GetRawText().Split(",\"seq\":")[0]));
        var lostS = events.Last(line => line.Field("component") == "gnss0" && line.Field("state") == "failed").TimeS();
        Assert.InRange(lostS, 95.7, 99.7);
        var risks = ground.On("risk").Select(message => message.Payload).ToList();
        Assert.InRange(PositionRisk(risks.Last(risk => risk.TimeS() < lostS - 1)), 0, 0.1);
        Assert.Equal(1, PositionRisk(risks.First(risk => risk.TimeS() >= lostS)));
        Assert.Equal("failed", ground.On("state")[^1].Payload.GetProperty("components").Field("gnss0"));
    }

    [SharedFact]
    public async Task A_truncated_log_gives_what_is_readable_and_a_warning()
    {
        var whole = await File.ReadAllBytesAsync(GnssLoss);

        var run = await Reliab.RunAsync("replay", _folder.Write("cut.bin", whole[..(whole.Length / 2 + 1)]), "--json");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches("^warning: .*cut.bin: .*\n$", run.Error);
        Assert.InRange(run.JsonLines()[^1].GetProperty("samples").GetInt64(), 1000, long.MaxValue);
    }

    [SharedTheory]
    [InlineData("real/erle_gps_loss_crash.bin")]
    [InlineData("real/px4_v3_motor_label.ulg")]
    [InlineData("simulated/gnss-both-lost.tlog")]
    public async Task An_export_replays_to_the_same_health_events(string name)
    {
        var log = SharedData.PathOf($"flights/{name}");
        var export = _folder.Write("export.csv", (await Reliab.RunAsync("export", log)).Output);

        var fromLog = await HealthEventsAsync(log);

        Assert.NotEmpty(fromLog);
        Assert.Equal(fromLog, await HealthEventsAsync(export));
    }

    private static async Task<List<string>> HealthEventsAsync(string log) =>
        [.. (await Reliab.RunAsync("replay", log, "--json")).JsonLines().OfKind("health").Select(line => line.GetRawText())];

    private static double PositionRisk(JsonElement risk) => risk.GetProperty("hazards").EnumerateArray()
        .Single(hazard => hazard.Field("name") == "position_lost").GetProperty("probability").GetDouble();
}
