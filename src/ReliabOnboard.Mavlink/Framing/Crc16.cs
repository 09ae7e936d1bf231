namespace ReliabOnboard.Mavlink.Framing;

/// <summary>CRC-16/MCRF4XX, the checksum of a MAVLink frame.</summary>
internal static class Crc16
{
    private const int ReflectedPolynomial = 0x8408;

    private static readonly ushort[] Table = [.. Enumerable.Range(0, 256).Select(Remainder)];

    /// <summary>The message's seed goes in last, so that peers who disagree about its layout reject the frame.</summary>
    public static ushort Of(ReadOnlySpan<byte> bytes, byte seed)
    {
        var crc = ushort.MaxValue;
        foreach (var value in bytes)
        {
            crc = Add(crc, value);
        }

        return Add(crc, seed);
    }

    private static ushort Add(ushort crc, byte value) => (ushort)((crc >> 8) ^ Table[(byte)(crc ^ value)]);

    private static ushort Remainder(int value)
    {
        for (var bit = 0; bit < 8; bit++)
        {
            value = (value >> 1) ^ ((value & 1) * ReflectedPolynomial);
        }

        return (ushort)value;
    }
}
