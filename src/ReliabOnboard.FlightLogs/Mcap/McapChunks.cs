using System.IO.Hashing;
using ReliabOnboard.FlightLogs.Reading;
using ZstdSharp;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>Unpacks chunks, and finds them again after damage.</summary>
internal sealed class McapChunks : IDisposable
{
    // From a chunk's opcode to the name of its compression: the prefix, two times, a size and a checksum.
    private const int CompressionAt = McapFormat.PrefixBytes + 3 * sizeof(long) + sizeof(uint);
    private const int SearchBlockBytes = 1 << 11;

    // Ours shrink about fivefold. Without a bound, a file of a few megabytes could take hours to read.
    private const int MaxCompressionRatio = 1000;

    private readonly Decompressor _decompressor = new();
    private byte[] _packed = [];
    private byte[] _unpacked = [];

    private static ReadOnlySpan<byte> CompressionField => "\x04\0\0\0zstd"u8;

    /// <summary>The offset of the first thing that looks like a chunk, from one offset on and before another.</summary>
    public static long? FindNext(LogFile file, long from, long before = long.MaxValue)
    {
        Span<byte> block = stackalloc byte[SearchBlockBytes];
        for (var at = from; at < Math.Min(before, file.Length); at += block.Length - CompressionField.Length)
        {
            if (block[..file.Read(block, at + CompressionAt)].IndexOf(CompressionField) is >= 0 and var found)
            {
                return at + found < before ? at + found : null;
            }
        }

        return null;
    }

    /// <summary>The records in a chunk, valid until the next call.</summary>
    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public ReadOnlyMemory<byte> Unpack(LogFile file, RecordPlace chunk)
    {
        var body = Room(ref _packed, chunk.Length - McapFormat.PrefixBytes);
        var fields = new RecordFields(body[..file.Read(body, chunk.Offset + McapFormat.PrefixBytes)]);
        var (_, _, size, crc, compression) = (fields.UInt64(), fields.UInt64(), fields.UInt64(), fields.UInt32(), fields.Text());
        var packed = fields.Take(fields.UInt64());
        if (compression != McapFormat.Compression || !fields.Rest.IsEmpty
            || size < 0 || size > Math.Min(McapFormat.MaxRecordBytes, (long)MaxCompressionRatio * packed.Length))
        {
            throw new InvalidDataException("not a chunk of ours");
        }

        try
        {
            var length = _decompressor.Unwrap(packed, Room(ref _unpacked, (int)size));
            var records = _unpacked.AsMemory(0, length);
            return Crc32.HashToUInt32(records.Span) == crc ? records : throw new InvalidDataException("wrong checksum");
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    public void Dispose() => _decompressor.Dispose();

    private static Span<byte> Room(ref byte[] buffer, int size)
    {
        buffer = size > buffer.Length ? new byte[Math.Min(2 * size, McapFormat.MaxRecordBytes)] : buffer;
        return buffer.AsSpan(0, size);
    }
}
