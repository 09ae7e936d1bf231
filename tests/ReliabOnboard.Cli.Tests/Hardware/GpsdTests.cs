using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Simulation.Rig;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Hardware;

/// <summary>Against the real gpsd, on loopback, with a pseudo-terminal for its receiver.</summary>
public sealed class GpsdTests
{
    [Fact]
    public async Task A_receiver_that_speaks_NMEA_is_read_from_gpsd_s_reports()
    {
        var sent = new GnssReading(-33.5, 151.25, 20, new Vec3(3, -4, 0), Fix: 3, Satellites: 11);

        // gpsd passes on the dilution only with a view of the sky.
        var sky = NmeaTalker.Sentences(
            "GPGSA,A,3,01,02,03,04,,,,,,,,,1.7,0.9,1.4", "GPGSV,1,1,04,01,40,083,46,02,17,308,41,03,07,344,39,04,22,228,45");

        var fix = await ReadAsync(
            epoch => [.. NmeaTalker.Epoch(epoch, sent), .. sky],
            reading => reading is { HasFix: true, GroundSpeedMps: > 0, Hdop: > 0 });

        Assert.Equal((-33.5, 151.25, 20, 0.9), (fix.LatitudeDeg, fix.LongitudeDeg, fix.AltitudeM, fix.Hdop));
        Wired.AssertNear(sent.VelocityNedMps, fix.VelocityNedMps with { Z = 0 }, 0.01);
    }

    [Fact]
    public async Task A_u_blox_behind_gpsd_keeps_its_accuracies_and_its_jamming()
    {
        var hardware = new byte[60];
        hardware[22] = 3 << 2;

        var fix = await ReadAsync(
            _ => [.. UbxMessages.Frame(0x0A09, hardware), .. UbxMessages.Position()],
            reading => reading is { Jamming: 3, SpeedAccuracyMps: > 0 });

        Assert.Equal(
            (47.5, -8.25, -1.5, 0.9), (fix.LatitudeDeg, fix.LongitudeDeg, fix.VelocityNedMps.Z, fix.HorizontalAccuracyM));
    }

    [Fact]
    public void A_gpsd_that_is_not_running_gets_its_remedy()
    {
        using var unheard = new Socket(SocketType.Stream, ProtocolType.Tcp);
        unheard.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var setup = Wired.Hardware($"gnss: [{{unit: 0, gpsd: '127.0.0.1:{((IPEndPoint)unheard.LocalEndPoint!).Port}'}}]");

        Assert.Contains("systemctl start gpsd", ReceiverLine.Probe(setup.Receivers[0]).Problem);
    }

    private static async Task<GnssReading> ReadAsync(Func<int, byte[]> epoch, Func<GnssReading, bool> isSettled)
    {
        using var folder = new TemporaryFolder();
        using var cable = new PeerProcess(
            "socat", $"pty,raw,echo=0,link={folder.PathOf("port")}", $"pty,raw,echo=0,link={folder.PathOf("gnss")}");
        await Eventually.TrueAsync(() => File.Exists(folder.PathOf("port")) && File.Exists(folder.PathOf("gnss")));
        await using var receiver =
            new FileStream(folder.PathOf("gnss"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var epochs = 0;
        await using var talking = new Timer(_ => receiver.Write(epoch(Interlocked.Increment(ref epochs))), null, 0, 100);

        // By its own name gpsd knows a pseudo-terminal, and passes its time to no time server.
        var device = File.ResolveLinkTarget(folder.PathOf("port"), returnFinalTarget: true)!.FullName;
        var port = Mosquitto.FreePort();
        using var gpsd = new PeerProcess(new ProcessStartInfo(
            File.Exists("/usr/sbin/gpsd") ? "/usr/sbin/gpsd" : "gpsd", ["-N", "-n", "-b", "-S", $"{port}", device]));
        var setup = Wired.Hardware($"gnss: [{{unit: 0, gpsd: '127.0.0.1:{port}', port: {device}}}]").Receivers[0];
        using var stop = new CancellationTokenSource(Eventually.Patience);
        var settled = new ConcurrentQueue<GnssReading>();
        await Task.Factory.StartNew(
            () => Retry.UntilDone(() => new ReceiverLine(setup, Accept).Listen(stop.Token), _ => { }, stop.Token),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.True(settled.TryPeek(out var first), string.Join('\n', gpsd.Error));
        return first;

        void Accept(GnssReading reading)
        {
            if (isSettled(reading))
            {
                settled.Enqueue(reading);
                stop.Cancel();
            }
        }
    }
}
