namespace ReliabOnboard.Mavlink.Messages;

/// <summary>Little-endian fields by offset. Bytes past the end read as zero, because MAVLink 2 drops trailing zeros.</summary>
internal readonly ref struct Payload(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public byte UInt8(int offset) => offset < _bytes.Length ? _bytes[offset] : (byte)0;

    public sbyte Int8(int offset) => (sbyte)UInt8(offset);

    public ushort UInt16(int offset) => (ushort)(UInt8(offset) | (UInt8(offset + 1) << 8));

    public short Int16(int offset) => (short)UInt16(offset);

    public uint UInt32(int offset) => UInt16(offset) | ((uint)UInt16(offset + 2) << 16);

    public int Int32(int offset) => (int)UInt32(offset);

    public ulong UInt64(int offset) => UInt32(offset) | ((ulong)UInt32(offset + 4) << 32);

    public float Single(int offset) => BitConverter.UInt32BitsToSingle(UInt32(offset));
}
