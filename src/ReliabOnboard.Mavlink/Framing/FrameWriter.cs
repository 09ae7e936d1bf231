using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Framing;

/// <summary>Numbers, frames and signs what we send.</summary>
internal sealed class FrameWriter(Signing? signing)
{
    private byte _sequence;

    /// <param name="version2">Signed frames are version 2 regardless.</param>
    public byte[] Write(Outgoing message, byte system, bool version2)
    {
        var id = (int)message.Id;
        byte[] frame;
        if (version2 || signing is not null)
        {
            // Trailing zeros are dropped, but never the first byte.
            var payload = message.Payload.AsSpan(0, Math.Max(1, message.Payload.AsSpan().TrimEnd((byte)0).Length));
            frame =
            [
                Frame.Version2Marker, (byte)payload.Length, signing is null ? (byte)0 : Frame.SignedFlag, 0, _sequence++,
                system, Outgoing.OurComponent, (byte)id, (byte)(id >> 8), (byte)(id >> 16), .. payload,
            ];
        }
        else
        {
            frame =
            [
                Frame.Version1Marker, (byte)message.Payload.Length, _sequence++, system, Outgoing.OurComponent, (byte)id,
                .. message.Payload,
            ];
        }

        var checksum = Crc16.Of(frame.AsSpan(1), MessageCatalogue.ChecksumSeed(message.Id)!.Value);
        frame = [.. frame, (byte)checksum, (byte)(checksum >> 8)];
        return signing?.Sign(frame) ?? frame;
    }
}
