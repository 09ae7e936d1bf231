using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>Lays out records, one after another, in a buffer that is used again and again.</summary>
internal sealed class RecordBuilder
{
    private byte[] _bytes = new byte[1 << 10];
    private int _bodyStart;

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public RecordBuilder Begin(Opcode opcode)
    {
        Grow(McapFormat.PrefixBytes)[0] = (byte)opcode;
        _bodyStart = Length;
        return this;
    }

    /// <param name="bytesToCome">For the one record whose checksum covers its own length.</param>
    public RecordBuilder End(int bytesToCome = 0)
    {
        BinaryPrimitives.WriteInt64LittleEndian(_bytes.AsSpan(_bodyStart - sizeof(long)), Length - _bodyStart + bytesToCome);
        return this;
    }

    public RecordBuilder UInt16(int value) => Integer(value, sizeof(ushort));

    public RecordBuilder UInt32(long value) => Integer(value, sizeof(uint));

    public RecordBuilder UInt64(long value) => Integer(value, sizeof(ulong));

    public RecordBuilder Text(string text) => Counted(Encoding.UTF8.GetBytes(text));

    /// <summary>A string, array or map: its size in bytes, then its content.</summary>
    public RecordBuilder Counted(ReadOnlySpan<byte> bytes) => UInt32(bytes.Length).Raw(bytes);

    public RecordBuilder Raw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Grow(bytes.Length));
        return this;
    }

    public RecordBuilder CrcOfBody() => UInt32(Crc32.HashToUInt32(Written[_bodyStart..]));

    private RecordBuilder Integer(long value, int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return Raw(bytes[..size]);
    }

    private Span<byte> Grow(int count)
    {
        if (Length + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * (Length + count));
        }

        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }
}
