using System.Buffers.Binary;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Chips;

/// <summary>A converter's numbers, from the bytes of its registers.</summary>
internal static class Counts
{
    public static Vec3 HighByteFirst(ReadOnlySpan<byte> axes) => new(
        BinaryPrimitives.ReadInt16BigEndian(axes), BinaryPrimitives.ReadInt16BigEndian(axes[2..]),
        BinaryPrimitives.ReadInt16BigEndian(axes[4..]));

    public static Vec3 LowByteFirst(ReadOnlySpan<byte> axes) => new(
        BinaryPrimitives.ReadInt16LittleEndian(axes), BinaryPrimitives.ReadInt16LittleEndian(axes[2..]),
        BinaryPrimitives.ReadInt16LittleEndian(axes[4..]));

    /// <summary>The lowest bits of a value, as two's complement.</summary>
    public static int Signed(int value, int bits) => value << 32 - bits >> 32 - bits;
}
