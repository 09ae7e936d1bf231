using System.Buffers.Binary;
using ReliabOnboard.Devices.Ubx;

namespace ReliabOnboard.Devices.Tests.Support;

/// <summary>Made-up UBX messages.</summary>
internal static class UbxMessages
{
    public static byte[] Frame(ushort message, byte[] payload)
    {
        byte[] body = [(byte)(message >> 8), (byte)message, (byte)payload.Length, (byte)(payload.Length >> 8), .. payload];
        var sum = UbxFramer.Checksum(body);
        return [0xB5, 0x62, .. body, (byte)sum, (byte)(sum >> 8)];
    }

    public static byte[] Position(byte fixType = 3, byte flags = 1) => Frame(0x0107, PositionPayload(fixType, flags));

    /// <summary>A NAV-PVT at 47.5° N, 8.25° W and 420 m, with 12 satellites, climbing at 1.5 m/s.</summary>
    public static byte[] PositionPayload(byte fixType = 3, byte flags = 1)
    {
        var payload = new byte[92];
        (payload[20], payload[21], payload[23]) = (fixType, flags, 12);
        (int, int)[] fields = [(24, -82_500_000), (28, 475_000_000), (36, 420_000), (40, 900), (56, -1500), (68, 200)];
        foreach (var (at, value) in fields)
        {
            BinaryPrimitives.WriteInt32LittleEndian(payload.AsSpan(at), value);
        }

        return payload;
    }
}
