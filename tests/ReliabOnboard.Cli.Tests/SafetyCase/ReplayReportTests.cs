using System.Xml.Linq;
using ReliabOnboard.Cli.Tests.Replay;

namespace ReliabOnboard.Cli.Tests.SafetyCase;

public class ReplayReportTests(ShortFlight flight) : IClassFixture<ShortFlight>
{
    [Fact]
    public async Task The_debrief_plots_the_blamed_sensor_beside_its_peers()
    {
        var file = flight.Folder.PathOf("debrief.html");

        var run = await Reliab.RunAsync("replay", flight.Log, "--inject", "gyro1 bias 20deg/s on z at 24s", "--report", file);

        Assert.Equal(0, run.ExitCode);
        var page = XDocument.Parse(File.ReadAllText(file));
        var heading = page.Descendants("h3").Single();
        Assert.StartsWith("gyro1, failed at 2", heading.Value);
        Assert.Matches("Readings: z.*gyro1gyro0gyro2", heading.ElementsAfterSelf("figure").Single().Value);
        Assert.Contains("Injected, not flown", page.Root!.Value);
    }

    [Fact]
    public async Task The_debrief_never_replaces_the_log()
    {
        var before = File.ReadAllBytes(flight.Log);

        var run = await Reliab.RunAsync("replay", flight.Log, "--report", flight.Log);

        Assert.Equal(2, run.ExitCode);
        Assert.Equal(before, File.ReadAllBytes(flight.Log));
    }
}
