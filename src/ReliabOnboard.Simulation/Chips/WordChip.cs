namespace ReliabOnboard.Simulation.Chips;

/// <summary>Texas Instruments' layout: registers of two bytes, high byte first, behind a pointer that stays put.</summary>
internal abstract class WordChip : EmulatedChip
{
    private byte _pointer;

    protected ushort[] Memory { get; } = new ushort[256];

    public sealed override void Reset()
    {
        Array.Clear(Memory);
        PowerOn();
    }

    public sealed override void Write(ReadOnlySpan<byte> bytes)
    {
        _pointer = bytes[0];
        if (bytes is [_, var high, var low])
        {
            Set(_pointer, (ushort)(high << 8 | low));
        }
    }

    public sealed override void Read(Span<byte> bytes)
    {
        var word = Get(_pointer);
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)(i % 2 == 0 ? word >> 8 : word);
        }
    }

    protected abstract void PowerOn();

    protected abstract void Set(byte register, ushort value);

    protected virtual ushort Get(byte register) => Memory[register];
}
