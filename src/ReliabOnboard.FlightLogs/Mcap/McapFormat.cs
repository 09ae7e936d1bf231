using System.Buffers.Binary;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Mcap;

internal enum Opcode : byte
{
    Header = 1,
    Footer,
    Schema,
    Channel,
    Message,
    Chunk,
    MessageIndex,
    ChunkIndex,
    Attachment,
    AttachmentIndex,
    Statistics,
    Metadata,
    MetadataIndex,
    SummaryOffset,
    DataEnd,
}

/// <summary>Where a record lies in a file.</summary>
/// <param name="Length">With its opcode and length.</param>
internal readonly record struct RecordPlace(Opcode Opcode, long Offset, int Length)
{
    public long End => Offset + Length;

    /// <summary>Its length tells it from another record whose opcode is damaged.</summary>
    public bool IsDataEnd => Opcode == Opcode.DataEnd && Length == McapFormat.PrefixBytes + sizeof(uint);

    public byte[] ReadBody(LogFile file, int atMost = int.MaxValue)
    {
        var body = new byte[Math.Min(Length - McapFormat.PrefixBytes, atMost)];
        file.Read(body, Offset + McapFormat.PrefixBytes);
        return body;
    }
}

/// <summary>The framing of MCAP (mcap.dev/spec): magic bytes, then records of an opcode, a 64-bit length and a body.</summary>
internal static class McapFormat
{
    public const int PrefixBytes = 9;
    public const string Compression = "zstd";

    /// <summary>For a record, and for a chunk once unpacked. Ours stay near a tenth of a megabyte.</summary>
    public const int MaxRecordBytes = 16 << 20;

    public static ReadOnlySpan<byte> Magic =>
        [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', (byte)'\r', (byte)'\n'];

    public static bool Recognises(LogFile file) => file.StartsWith(Magic);

    /// <summary>Null for one that is torn, or is no record at all.</summary>
    public static RecordPlace? RecordAt(LogFile file, long offset)
    {
        Span<byte> prefix = stackalloc byte[PrefixBytes];
        return file.Read(prefix, offset) == PrefixBytes
            && (Opcode)prefix[0] is >= Opcode.Header and <= Opcode.DataEnd
            && BinaryPrimitives.ReadUInt64LittleEndian(prefix[1..]) is <= MaxRecordBytes and var bodyBytes
            && offset + PrefixBytes + (long)bodyBytes <= file.Length
                ? new RecordPlace((Opcode)prefix[0], offset, PrefixBytes + (int)bodyBytes)
                : null;
    }

    /// <summary>The records from an offset on, until one is torn or is no record at all.</summary>
    public static IEnumerable<RecordPlace> Records(LogFile file, long offset)
    {
        while (RecordAt(file, offset) is { } record)
        {
            yield return record;
            offset = record.End;
        }
    }
}
