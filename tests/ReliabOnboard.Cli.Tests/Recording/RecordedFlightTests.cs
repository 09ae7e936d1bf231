using System.Text;
using ReliabOnboard.Cli.Output;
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
        var config = AircraftConfig.Load(
            _folder.Write("aircraft.yaml", "recorder: {folder: flights, quota: 4MB}\ndetection: {frozen: 3s}"));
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
}
