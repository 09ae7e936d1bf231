using System.Text;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.Recording;
using ReliabOnboard.Simulation.Scenarios;

namespace ReliabOnboard.Cli.Tests.Recording;

public sealed class RecordedFlightTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_flight_in_several_files_replays_to_the_same_lines_and_takes_what_if_questions()
    {
        var config = Load("recorder: {folder: flights, quota: 4MB}\ndetection: {frozen: 3s}");
        var samples = Scenario.Load(Scenario.DefaultName, default).Start().Samples.TakeWhile(sample => sample.TimeS < 35);
        using var flown = new MemoryStream();
        MonitorSink[] sinks = [new JsonLinesSink(flown), .. RecorderSink.For(config, FallbackMode.Advise, null, _ => { })];
        var source = new PacedSource("flight", samples, double.PositiveInfinity);
        await ServiceHost.RunAsync(new ServicePlan(config.Monitor, [source], sinks, Assert.Fail), default);
        var files = Directory.GetFiles(_folder.PathOf("flights")).Order().ToArray();

        var replay = await Reliab.RunAsync("replay", files[0], "--json");
        var whatIf = await Reliab.RunAsync("replay", files[0], "--inject", "baro0 frozen at 10s");

        Assert.InRange(files.Length, 2, 6);
        Assert.Equal((0, "", Encoding.UTF8.GetString(flown.ToArray())), (replay.ExitCode, replay.Error, replay.Output));
        Assert.Matches(@"failed +baro0: frozen for 3\.", whatIf.Output);
    }

    [Theory]
    [InlineData("500MB", 500_000_000)]
    [InlineData("1.5 gb", 1_500_000_000)]
    [InlineData("'1,5GB'", 1_500_000_000)]
    public void A_quota_has_a_unit(string text, long bytes) =>
        Assert.Equal(bytes, Load($"recorder: {{quota: {text}}}").Recorder.QuotaBytes);

    [Theory]
    [InlineData("500")]
    [InlineData("0.1MB")]
    [InlineData("'1,500GB'")]
    public void Any_other_quota_is_refused(string text) =>
        Assert.Contains(":1:19: ", Assert.Throws<InputException>(() => Load($"recorder: {{quota: {text}}}")).Message);

    [Fact]
    public void It_can_be_switched_off() =>
        Assert.Empty(RecorderSink.For(Load("recorder: {enabled: false}"), FallbackMode.Advise, null, Assert.Fail));

    private AircraftConfig Load(string text) => AircraftConfig.Load(_folder.Write("aircraft.yaml", text));
}
