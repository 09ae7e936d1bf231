using System.Net.Sockets;
using System.Text;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Rig;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Hardware;

public sealed class OwnSensorsTests
{
    [Fact]
    public async Task The_demo_with_a_hung_bus_keeps_its_rate_and_reports_one_common_cause()
    {
        var lines = (await Reliab.RunAsync("demo", "--scenario", "bus-hang", "--json", "--speed", "10000")).JsonLines();

        var changes = lines.OfKind("health").Where(line => line.Field("state") != "healthy").ToList();
        Assert.Equal(
            ["bus1 failed", "accel1 unknown", "gyro1 unknown", "mag1 unknown", "baro1 unknown", "battery1 unknown"],
            changes.Select(line => $"{line.Field("component")} {line.Field("state")}"));
        Assert.StartsWith("bus1 failed", Assert.Single(lines.OfKind("fallback")).Field("reason"));
        double[] risksS = [.. lines.OfKind("risk").Select(line => line.TimeS())];
        Assert.InRange(risksS.Zip(risksS[1..], (one, next) => next - one).Max(), 0, 1);

        // A second holds 16 samples of the autopilot's and the receivers, and 10 reports from each bus. Each bus has 120
        // readings, and the first two 5 of a battery. Only the second bus's stop, at 30 s.
        // Of the whole aircraft, seven figures come at 10 Hz, one at 2 Hz, and seven every 5 s.
        var expected = (16 + 30 + 125 + 120 + 73.4) * lines[^1].TimeS() + 125 * 30;
        Assert.InRange(lines[^1].GetProperty("samples").GetInt32(), expected - 30, expected + 10);
    }

    [Fact]
    public async Task With_a_receiver_on_a_serial_port_the_check_is_a_go_and_the_service_feeds_systemd()
    {
        using var folder = new TemporaryFolder();
        using var cable = new PeerProcess(
            "socat", $"pty,raw,echo=0,link={folder.PathOf("port")}", $"pty,raw,echo=0,link={folder.PathOf("gnss")}");
        await Eventually.TrueAsync(() => File.Exists(folder.PathOf("port")) && File.Exists(folder.PathOf("gnss")));
        await using var receiver =
            new FileStream(folder.PathOf("gnss"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var epoch = NmeaTalker.Epoch(0, new GnssReading(-33.5, 151.25, 20, Vec3.Zero, Fix: 3, Satellites: 11));
        await using var talking = new Timer(_ => receiver.Write(epoch), null, 0, 200);
        var config =
            folder.Write("pi.yaml", $"state_folder: .\nhardware: {{gnss: [{{unit: 0, port: {folder.PathOf("port")}}}]}}");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(folder.PathOf("notify")));

        var check = await Reliab.RunAsync("check", "--config", config);
        var start = Reliab.StartInfo("run", "--config", config, "--json");
        start.Environment["NOTIFY_SOCKET"] = folder.PathOf("notify");
        using var service = new PeerProcess(start);

        Assert.Equal(0, check.ExitCode);
        Assert.Contains("-33.500000, 151.250000, 11 satellites, within 2.", check.Output);
        Assert.Equal(["READY=1", "WATCHDOG=1", "WATCHDOG=1"], [await NextAsync(), await NextAsync(), await NextAsync()]);
        await Eventually.TrueAsync(() => service.Output.Any(line => line.Contains("\"gnss0\",\"state\":\"healthy\"")));
        Assert.Equal(0, await service.TerminateAsync());

        async Task<string> NextAsync()
        {
            var datagram = new byte[100];
            return Encoding.ASCII.GetString(datagram, 0, await systemd.ReceiveAsync(datagram).WaitAsync(Eventually.Patience));
        }
    }
}
