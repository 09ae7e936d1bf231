using System.IO.Hashing;
using ReliabOnboard.FlightLogs.Reading;
using ZstdSharp;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>Unpacks chunks, and finds them again after damage.</summary>
internal sealed class McapChunks : IDisposable
{
    // From a chunk's opcode to the name of its compression: the prefix, two times, a size and a checksum.
    private const int CompressionAt = McapFormat.PrefixBytes + 3 * sizeof(long) + sizeof(uint);
    private const int SearchBlockBytes = 1 << 16;

    private readonly Decompressor _decompressor = new();
    private byte[] _unpacked = [];

    private static ReadOnlySpan<byte> CompressionField => "\x04\0\0\0zstd"u8;

    /// <summary>The offset of the next thing that looks like a chunk, from the given one on.</summary>
    public static long? FindNext(LogFile file, long offset)
    {
        var block = new byte[SearchBlockBytes];
        for (var at = offset + CompressionAt; at < file.Length; at += block.Length - CompressionField.Length)
        {
            if (block.AsSpan(0, file.Read(block, at)).IndexOf(CompressionField) is >= 0 and var found)
            {
                return at + found - CompressionAt;
            }
        }

        return null;
    }

    /// <summary>The records in a chunk, valid until the next call.</summary>
    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> body)
    {
        var fields = new RecordFields(body);
        var (_, _, size, crc, compression) = (fields.UInt64(), fields.UInt64(), fields.UInt64(), fields.UInt32(), fields.Text());
        if (compression != McapFormat.Compression || size is < 0 or > McapFormat.MaxRecordBytes)
        {
            throw new InvalidDataException("not a chunk of ours");
        }

        _unpacked = size > _unpacked.Length ? new byte[2 * size] : _unpacked;
        try
        {
            var records = _unpacked.AsSpan(0, _decompressor.Unwrap(fields.Take(fields.UInt64()), _unpacked.AsSpan(0, (int)size)));
            return Crc32.HashToUInt32(records) == crc ? records : throw new InvalidDataException("wrong checksum");
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    public void Dispose() => _decompressor.Dispose();
}
