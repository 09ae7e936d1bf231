using System.Buffers;
using System.Text;
using System.Text.Json;
using ReliabOnboard.Devices.Fixes;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Receivers;

/// <summary>
/// What gpsd sends: its reports in JSON, and a binary receiver's packets in hexadecimal. The reports have no jamming or spoofing,
/// and their error estimates have no stated confidence, so a u-blox's own packets are preferred.
/// </summary>
internal sealed class GpsdReceiver(Action<GnssReading> deliver) : Receiver(deliver)
{
    // gpsd's longest report is about 10 kB.
    private const int LongestLine = 32_768;

    private readonly byte[] _line = new byte[LongestLine];
    private int _length;
    private bool _hasReported;
    private string? _device;
    private (string? Time, double Mode) _lastEpoch;
    private (double Satellites, double Hdop) _sky = (double.NaN, double.NaN);
    private (double HorizontalM, double VerticalM) _stated = (double.NaN, double.NaN);

    public override bool HasUnderstood => _hasReported;

    /// <summary>What asks gpsd for all this. It changes nothing for gpsd's other clients.</summary>
    /// <param name="device">Null for whatever gpsd has.</param>
    public static byte[] Watch(string? device) => Encoding.UTF8.GetBytes(
        $$"""?WATCH={"enable":true,"json":true,"raw":1{{(device is null ? "" : $",\"device\":\"{device}\"")}}};""" + "\n");

    /// <exception cref="IOException">gpsd refuses, or has more than one receiver.</exception>
    public override void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            if (value == '\n')
            {
                (var length, _length) = (_length, 0);
                Accept(_line.AsMemory(0, length).TrimEnd((byte)'\r'));
            }
            else if (_length < LongestLine)
            {
                _line[_length++] = value;
            }
        }
    }

    private static double Number(JsonElement report, string key) =>
        report.TryGetProperty(key, out var field) && field.ValueKind == JsonValueKind.Number
        && field.TryGetDouble(out var value) && double.IsFinite(value) ? value : double.NaN;

    private static string? Text(JsonElement report, string key) =>
        report.TryGetProperty(key, out var field) && field.ValueKind == JsonValueKind.String ? field.GetString() : null;

    // Its 'climb' is often only the difference of two heights, which says nothing that they do not.
    private static Vec3 Velocity(JsonElement tpv) => double.IsNaN(Number(tpv, "velN") + Number(tpv, "velE"))
        ? FixQuality.Velocity(Number(tpv, "speed"), Number(tpv, "track"))
        : new Vec3(Number(tpv, "velN"), Number(tpv, "velE"), Number(tpv, "velD"));

    private void Accept(ReadOnlyMemory<byte> line)
    {
        if (!line.Span.StartsWith((byte)'{'))
        {
            AcceptPacket(line.Span);
            return;
        }

        try
        {
            using var report = JsonDocument.Parse(line);
            AcceptReport(report.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // A line that was cut short, or is not UTF-8, costs only itself.
        }
    }

    private void AcceptPacket(ReadOnlySpan<byte> hexadecimal)
    {
        Span<byte> packet = stackalloc byte[256];
        if (Convert.FromHexString(hexadecimal, packet, out _, out var length) == OperationStatus.Done)
        {
            foreach (var value in packet[..length])
            {
                Ubx.Push(value);
            }
        }
    }

    private void AcceptReport(JsonElement report)
    {
        _hasReported = true;
        switch (Text(report, "class"))
        {
            case "ERROR":
                throw new IOException($"gpsd refuses: {Text(report, "message")}");
            case "SKY":
                var (satellites, hdop) = (Number(report, "uSat"), Number(report, "hdop"));
                _sky = (double.IsNaN(satellites) ? _sky.Satellites : satellites, hdop > 0 ? hdop : _sky.Hdop);
                break;
            case "GST":
                _stated = (double.Hypot(Number(report, "lat"), Number(report, "lon")), Number(report, "alt"));
                break;
            case "TPV":
                AcceptPosition(report);
                break;
        }
    }

    private void AcceptPosition(JsonElement tpv)
    {
        if ((_device ??= Text(tpv, "device")) != Text(tpv, "device"))
        {
            throw new IOException($"gpsd has both {_device} and {Text(tpv, "device")}. Name one with 'port'");
        }

        // Until it has learnt where a receiver's epoch ends, it reports each several times.
        var (time, mode) = (Text(tpv, "time"), Number(tpv, "mode"));
        if (time is not null && time == _lastEpoch.Time && !(mode > _lastEpoch.Mode))
        {
            return;
        }

        // Status 5 is dead reckoning alone, 7 a surveyed place and 8 a simulation.
        var isMeasured = mode is 2 or 3 && Number(tpv, "status") is not (5 or 7 or 8);
        var reading = new GnssReading(
            Number(tpv, "lat"), Number(tpv, "lon"), Number(tpv, "altMSL"), Velocity(tpv), mode, _sky.Satellites)
        {
            HorizontalAccuracyM = _stated.HorizontalM,
            VerticalAccuracyM = _stated.VerticalM,
            Hdop = _sky.Hdop,
        };
        (_lastEpoch, _stated) = ((time, mode), (double.NaN, double.NaN));
        AcceptPlain(isMeasured ? FixQuality.Grade(reading) : FixQuality.None(_sky.Satellites));
    }
}
