using System.Net.Sockets;
using ReliabOnboard.Devices.Fixes;
using ReliabOnboard.Devices.Receivers;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Service.Hardware;

/// <summary>The way to one GNSS receiver: its serial port, or the gpsd that owns that.</summary>
internal sealed class ReceiverLine(ReceiverSetup setup, Action<GnssReading> deliver)
{
    // Two epochs of the slowest receiver. gpsd opens a port only when it has a client, and may then hunt for its speed.
    private static readonly TimeSpan PortProbe = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan GpsdProbe = TimeSpan.FromSeconds(8);

    private readonly Receiver _receiver = setup.Gpsd is null ? new PortReceiver(deliver) : new GpsdReceiver(deliver);
    private long _bytes;

    /// <summary>What the receiver says, or else what is wrong and how to mend it.</summary>
    public static (string? Found, string? Problem) Probe(ReceiverSetup setup)
    {
        List<GnssReading> readings = [];
        var line = new ReceiverLine(setup, readings.Add);
        using var enough = new CancellationTokenSource(setup.Gpsd is null ? PortProbe : GpsdProbe);
        try
        {
            line.Listen(enough.Token);
        }
        catch (Exception error) when (error is IOException or ArgumentException or InvalidOperationException)
        {
            return (null, $"cannot be read: {error.Message}");
        }

        if (readings is [.., { HasFix: true } fix])
        {
            var satellites = double.IsNaN(fix.Satellites) ? "" : $", {fix.Satellites} satellites";
            var accuracy = FixQuality.AccuracyM(fix) is > 0 and var metres ? $", within {metres:F1} m" : "";
            return ($"{fix.LatitudeDeg:F6}, {fix.LongitudeDeg:F6}{satellites}{accuracy}", Interference(fix));
        }

        return (null, readings is [.., var last]
            ? Interference(last) ?? "it works, but has no 3-D fix. Give its antenna a minute under the open sky"
            : line.WhyNoReading());
    }

    /// <summary>Delivers readings until told to stop. It throws if the line cannot be opened or goes away.</summary>
    public void Listen(CancellationToken stop)
    {
        try
        {
            using var transport = Open(stop);
            var buffer = new byte[4096];
            while (!stop.IsCancellationRequested)
            {
                var count = transport.Read(buffer);
                _receiver.Push(buffer.AsSpan(0, count));
                _bytes += count;
            }
        }
        catch (Exception error)
            when (setup.Gpsd is not null && error is SocketException or TimeoutException or OperationCanceledException)
        {
            throw new IOException($"gpsd does not answer ({error.Message}). Start it with 'sudo systemctl start gpsd'", error);
        }
    }

    private static string? Interference(in GnssReading reading) =>
        !reading.ReportsInterference ? null
        : reading.Spoofing >= 2 ? "it reports spoofing. Do not fly on it here"
        : "it reports critical jamming. Move its antenna away from the computer, cameras and radios";

    private Transport Open(CancellationToken stop)
    {
        if (setup.Gpsd is not { } gpsd)
        {
            return new SerialTransport(setup.Port!, setup.Baud);
        }

        var connection = new TcpTransport(gpsd.Host, gpsd.Port, stop);
        try
        {
            connection.Write(GpsdReceiver.Watch(setup.Port));
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private string WhyNoReading() => (setup.Gpsd is null, _receiver.HasUnderstood) switch
    {
        (false, true) => "gpsd reports no position. Check with 'cgps' that it has the receiver, under the name in 'port'",
        (false, false) => "what answers there is not gpsd",
        (true, true) => "it sends no position. Switch UBX-NAV-PVT, or GGA and RMC, on in the receiver",
        _ when _bytes > 0 => $"what it sends is not NMEA or UBX at {setup.Baud} baud. Check 'baud', and that either is on",
        _ => "it is silent. Check its power, and that its TX goes to the port's RX",
    };
}
