using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>Writes a tlog. The frames themselves are checked against another implementation in the MAVLink tests.</summary>
internal sealed class TlogBuilder
{
    public const int StampLength = 8;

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
        var stamp = BitConverter.GetBytes((long)Math.Round((EpochS + wallS) * 1e6)).Reverse();
        byte[] record = [.. stamp, 0xFD, 0, 0, 0, 0, system, 1, (byte)id, 0, 0, .. payload, 0, 0];
        Seal(record.AsSpan(StampLength));
        _bytes.AddRange(record);
        return this;
    }

    /// <summary>Makes a frame's length and checksum right for what it holds.</summary>
    public static void Seal(Span<byte> bytes)
    {
        bytes[1] = 0;
        var frame = new Frame(bytes);
        bytes[1] = (byte)(bytes.Length - frame.Length);
        var end = frame.HeaderLength + frame.PayloadLength;
        BitConverter.TryWriteBytes(bytes[end..], Crc16.Of(bytes[1..end], MessageCatalogue.ChecksumSeed(frame.Id) ?? 0));
    }
}
