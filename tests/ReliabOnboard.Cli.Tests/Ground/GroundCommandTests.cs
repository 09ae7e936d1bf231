using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Ground;

public sealed class GroundCommandTests
{
    [Theory]
    [InlineData("", "--listen", "0.0.0.0", "^error: --listen: beyond loopback a token is required")]
    [InlineData("short", "--listen", "127.0.0.1", "^error: RELIAB_GROUND_TOKEN: a token needs at least 16")]
    [InlineData("", "--listen", "8080", "^error: --listen: '8080' is not an IP address")]
    [InlineData("", "--vehicle", "a/#", "^error: --vehicle: ")]
    public async Task A_wrong_flag_is_refused_before_anything_listens(string token, string flag, string value, string expected)
    {
        var start = Reliab.StartInfo("ground", "--mqtt", $"mqtt://127.0.0.1:{Mosquitto.FreePort()}", "--port", "0", flag, value);
        start.Environment["RELIAB_GROUND_TOKEN"] = token;

        var run = await Reliab.RunAsync(start);

        Assert.Equal(2, run.ExitCode);
        Assert.Matches(expected, run.Error);
    }

    [Fact]
    public async Task A_port_in_use_is_bad_input()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var run = await Reliab.RunAsync("demo", "--port", $"{((IPEndPoint)taken.LocalEndpoint).Port}");

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("^error: --port: cannot listen on .*\n$", run.Error);
    }

    [Fact]
    public async Task The_demo_ends_when_its_reader_does()
    {
        // At this speed the flight would take a day.
        using var demo = Process.Start(Reliab.StartInfo("demo", "--json", "--speed", "0.001"))!;
        try
        {
            demo.StandardOutput.Close();
            await demo.WaitForExitAsync().WaitAsync(Eventually.Patience);

            Assert.Equal(0, demo.ExitCode);
        }
        finally
        {
            demo.Kill();
        }
    }
}
