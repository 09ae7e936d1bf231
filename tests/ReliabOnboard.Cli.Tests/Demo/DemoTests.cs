using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using ReliabOnboard.Cli.Demo;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Simulation.Scenarios;
using ReliabOnboard.Telemetry.Tests.Peers;
using Spectre.Console;

namespace ReliabOnboard.Cli.Tests.Demo;

public sealed class DemoTests
{
    [Fact]
    public async Task The_default_flight_loses_four_sensors_then_returns_and_lands_alike_at_any_speed()
    {
        var run = await Reliab.RunAsync("demo", "--json", "--speed", "10000");

        Assert.Equal(0, run.ExitCode);
        var lines = run.JsonLines();
        var failed = lines.Where(line => line.Field("state") == "failed").Select(line => line.Field("component"));
        var actions = lines.Select(line => line.Field("action"));
        Assert.Equal(["baro1", "gyro2", "gnss0", "gnss1"], failed.Where(name => name != "filter"));
        Assert.Equal(["return", "land"], actions.Where(action => action is "hold" or "return" or "land"));
        Assert.Equal(run.Output, (await Reliab.RunAsync("demo", "--json", "--speed", "70")).Output);
    }

    [Fact]
    public async Task In_a_pipe_it_writes_plain_lines()
    {
        var run = await Reliab.RunAsync("demo", "--scenario", "link-loss", "--speed", "10000");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"failed +link0", run.Output);
        Assert.Matches(@"NOTIFY +advised", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [Fact]
    public async Task The_printed_port_serves_a_stock_subscriber()
    {
        using var demo = new PeerProcess(Reliab.StartInfo("demo"));
        await Eventually.TrueAsync(() => demo.Error.Any(line => line.Contains("mosquitto_sub")));
        var port = Regex.Match(string.Join('\n', demo.Error), @"mosquitto_sub -h 127\.0\.0\.1 -p (\d+)").Groups[1].Value;
        using var ground = new Subscriber(int.Parse(port, CultureInfo.InvariantCulture));

        await Eventually.TrueAsync(() => ground.On("risk").Count > 0 && ground.On("state").Count > 0);
        Assert.Equal(0, await demo.TerminateAsync());
    }

    [Fact]
    public async Task A_port_in_use_is_bad_input()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var run = await Reliab.RunAsync("demo", "--speed", "10000", "--mqtt-port", $"{((IPEndPoint)taken.LocalEndpoint).Port}");

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("^error: --mqtt-port: cannot listen on port .*\n$", run.Error);
    }

    [Fact]
    public async Task The_live_view_fits_80_by_24_below_the_opening_lines_and_keeps_markup_as_text()
    {
        var pilot = new SimulatedPilot(Scenario.Load(Scenario.DefaultName, default), double.PositiveInfinity);
        var dashboard = new Dashboard("[red]title");
        await ServiceHost.RunAsync(
            new ServicePlan(AircraftConfig.Load(path: null).Monitor, [pilot], [pilot, dashboard], Assert.Fail), default);
        using var screen = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            Out = new AnsiConsoleOutput(screen),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 80;

        console.Write(dashboard.Snapshot().Render(80));

        Assert.InRange(screen.ToString().TrimEnd().Split('\n').Length, 15, 21);
        Assert.Contains("[red]title", screen.ToString());
        Assert.Matches(@"gnss +0 FAILED +1 FAILED", screen.ToString());
        Assert.Matches(@"position_lost +1 +unacceptable", screen.ToString());
        Assert.Matches("Fallback +LAND", screen.ToString());
    }
}
