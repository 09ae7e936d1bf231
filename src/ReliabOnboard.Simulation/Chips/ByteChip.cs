using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>Registers of one byte, behind a pointer that the first byte of a write sets.</summary>
internal abstract class ByteChip : EmulatedChip
{
    private byte _pointer;
    private bool _steps;

    protected byte[] Memory { get; } = new byte[256];

    /// <summary>ST's chips take the pointer's top bit as a flag.</summary>
    protected virtual byte PointerMask => 0xFF;

    public sealed override void Reset()
    {
        Array.Clear(Memory);
        PowerOn();
    }

    public sealed override void Write(ReadOnlySpan<byte> bytes)
    {
        (_pointer, _steps) = ((byte)(bytes[0] & PointerMask), Steps(bytes[0]));
        foreach (var value in bytes[1..])
        {
            Set(Next(), value);
        }
    }

    public sealed override void Read(Span<byte> bytes)
    {
        foreach (ref var value in bytes)
        {
            value = Get(Next());
        }
    }

    /// <summary>Sets the registers that do not start at zero.</summary>
    protected abstract void PowerOn();

    /// <summary>Whether the pointer moves on after each byte.</summary>
    protected virtual bool Steps(byte pointer) => true;

    protected virtual void Set(byte register, byte value) => Memory[register] = value;

    protected virtual byte Get(byte register) => Memory[register];

    protected void Put(int register, int value, int length = 2, bool bigEndian = false)
    {
        for (var i = 0; i < length; i++)
        {
            Memory[register + (bigEndian ? length - 1 - i : i)] = (byte)(value >> 8 * i);
        }
    }

    protected void Put(int register, Vec3 counts, bool bigEndian = false)
    {
        for (var axis = 0; axis < 3; axis++)
        {
            Put(register + 2 * axis, Counts(counts[axis]), length: 2, bigEndian);
        }
    }

    private byte Next() => _steps ? _pointer++ : _pointer;
}
