using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>Writes a tlog. The frames themselves are checked against another implementation in the MAVLink tests.</summary>
internal sealed class TlogBuilder
{
    private const double EpochS = 1.7e9;

    private readonly List<byte> _bytes = [];

    public byte[] Bytes => [.. _bytes];

    public TlogBuilder Heartbeat(double wallS, byte system = 1, byte type = 2, byte firmware = 3) =>
        Add(wallS, MessageId.Heartbeat, [0, 0, 0, 0, type, firmware, 0, 3, 3], system);

    public TlogBuilder Pressure(double wallS, double bootS, float hectopascals = 1000, byte system = 1) => Add(
        wallS, MessageId.ScaledPressure,
        [.. BitConverter.GetBytes((int)(bootS * 1e3)), .. BitConverter.GetBytes(hectopascals)], system);

    public TlogBuilder Add(double wallS, MessageId id, byte[] payload, byte system = 1)
    {
        byte[] body = [(byte)payload.Length, 0, 0, 0, system, 1, (byte)id, 0, 0, .. payload];
        var stamp = BitConverter.GetBytes((long)Math.Round((EpochS + wallS) * 1e6)).Reverse();
        var checksum = Crc16.Of(body, MessageCatalogue.ChecksumSeed(id) ?? 0);
        _bytes.AddRange([.. stamp, 0xFD, .. body, .. BitConverter.GetBytes(checksum)]);
        return this;
    }
}
