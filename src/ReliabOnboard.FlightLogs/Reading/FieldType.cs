using static System.Buffers.Binary.BinaryPrimitives;

namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>The little-endian numbers of which DataFlash and ULog records are made.</summary>
internal static class FieldType
{
    public static int SizeOf(TypeCode type) => type switch
    {
        TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        TypeCode.Int64 or TypeCode.UInt64 or TypeCode.Double => 8,
        _ => 1,
    };

    public static double Read(TypeCode type, ReadOnlySpan<byte> bytes) => type switch
    {
        TypeCode.SByte => (sbyte)bytes[0],
        TypeCode.Byte => bytes[0],
        TypeCode.Int16 => ReadInt16LittleEndian(bytes),
        TypeCode.UInt16 => ReadUInt16LittleEndian(bytes),
        TypeCode.Int32 => ReadInt32LittleEndian(bytes),
        TypeCode.UInt32 => ReadUInt32LittleEndian(bytes),
        TypeCode.Int64 => ReadInt64LittleEndian(bytes),
        TypeCode.UInt64 => ReadUInt64LittleEndian(bytes),
        TypeCode.Single => ReadSingleLittleEndian(bytes),
        TypeCode.Double => ReadDoubleLittleEndian(bytes),
        _ => double.NaN,
    };
}
