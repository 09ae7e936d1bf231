using System.Buffers.Binary;
using System.Text;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>Reads a record's fields in turn.</summary>
/// <exception cref="InvalidDataException">A field reaches beyond the record.</exception>
internal ref struct RecordFields(ReadOnlySpan<byte> body)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = body;

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

    public uint UInt32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)));

    public long UInt64() => BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(ulong)));

    public string Text() => Encoding.UTF8.GetString(Take(UInt32()));

    /// <summary>The next of the records in a chunk.</summary>
    public RecordFields Record(out Opcode opcode)
    {
        opcode = (Opcode)Take(1)[0];
        return new RecordFields(Take(UInt64()));
    }

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            throw new InvalidDataException("a field reaches beyond its record");
        }

        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }
}
