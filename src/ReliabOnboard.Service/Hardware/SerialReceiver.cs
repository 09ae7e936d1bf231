using ReliabOnboard.Devices.Nmea;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Service.Hardware;

internal static class SerialReceiver
{
    // Two epochs of the slowest receiver.
    private const double ProbeS = 2.5;

    /// <summary>Feeds the receiver until told to stop. It throws if the port cannot be opened or goes away.</summary>
    /// <returns>The number of bytes that came.</returns>
    public static long Listen(ReceiverSetup setup, NmeaReceiver receiver, CancellationToken stop)
    {
        using var port = new SerialTransport(setup.Port, setup.Baud);
        var (buffer, total) = (new byte[4096], 0L);
        while (!stop.IsCancellationRequested)
        {
            var count = port.Read(buffer);
            receiver.Push(buffer.AsSpan(0, count));
            total += count;
        }

        return total;
    }

    /// <summary>What the receiver says, or else what is wrong and how to mend it.</summary>
    public static (string? Found, string? Problem) Probe(ReceiverSetup setup)
    {
        List<GnssReading> readings = [];
        var receiver = new NmeaReceiver(readings.Add);
        using var enough = new CancellationTokenSource(TimeSpan.FromSeconds(ProbeS));
        long bytes;
        try
        {
            bytes = Listen(setup, receiver, enough.Token);
        }
        catch (Exception error) when (error is IOException or ArgumentException or InvalidOperationException)
        {
            return (null, $"cannot be read: {error.Message}");
        }

        if (readings is [.., { HasFix: true } fix])
        {
            var place = $"{fix.LatitudeDeg:F6}, {fix.LongitudeDeg:F6}";
            return ($"{place}, {fix.Satellites} satellites, within {receiver.AccuracyM:F1} m", null);
        }

        return (null, readings.Count > 0 ? "it works, but has no 3-D fix. Give its antenna a minute under the open sky"
            : receiver.Sentences > 0 ? "it sends no GGA sentence. Switch GGA and RMC on in the receiver"
            : bytes > 0 ? $"what it sends is not NMEA at {setup.Baud} baud. Check 'baud', and that its NMEA output is on"
            : "it is silent. Check its power, and that its TX goes to the port's RX");
    }
}
