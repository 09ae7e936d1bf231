using System.Buffers.Binary;

namespace ReliabOnboard.Devices.Ubx;

/// <param name="message">The class in the high byte, and the id in the low one.</param>
internal delegate void OnUbxMessage(ushort message, ReadOnlySpan<byte> payload);

/// <summary>Picks the UBX messages with a right checksum out of a byte stream, whatever lies between them.</summary>
internal sealed class UbxFramer(OnUbxMessage deliver)
{
    private const int HeaderBytes = 6;
    private const int ChecksumBytes = 2;

    // More than any message that we read. Longer ones are passed over, so a garbled length holds nothing up for long.
    private const int LongestPayload = 128;

    private readonly byte[] _bytes = new byte[HeaderBytes + LongestPayload + ChecksumBytes];
    private int _length;

    private static ReadOnlySpan<byte> Sync => [0xB5, 0x62];

    public void Push(byte value)
    {
        _bytes[_length++] = value;

        // What proves to be no message may have the start of one inside it.
        while (_length > 0 && Settle(_bytes.AsSpan(0, _length)) is > 0 and var settled)
        {
            _length -= settled;
            _bytes.AsSpan(settled, _length).CopyTo(_bytes);
        }
    }

    /// <summary>Fletcher's two sums, the first in the low byte.</summary>
    public static ushort Checksum(ReadOnlySpan<byte> fromTheClassOn)
    {
        byte first = 0, second = 0;
        foreach (var value in fromTheClassOn)
        {
            first += value;
            second += first;
        }

        return (ushort)(second << 8 | first);
    }

    /// <returns>How many bytes at the start are done with.</returns>
    private int Settle(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderBytes)
        {
            return Sync.StartsWith(bytes) || bytes.StartsWith(Sync) ? 0 : 1;
        }

        var end = HeaderBytes + BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]);
        if (!bytes.StartsWith(Sync) || end > HeaderBytes + LongestPayload)
        {
            return 1;
        }

        if (bytes.Length < end + ChecksumBytes)
        {
            return 0;
        }

        if (Checksum(bytes[Sync.Length..end]) != BinaryPrimitives.ReadUInt16LittleEndian(bytes[end..]))
        {
            return 1;
        }

        deliver(BinaryPrimitives.ReadUInt16BigEndian(bytes[Sync.Length..]), bytes[HeaderBytes..end]);
        return end + ChecksumBytes;
    }
}
