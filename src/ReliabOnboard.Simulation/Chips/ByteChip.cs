using System.Diagnostics;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>Registers of one byte, behind a pointer that the first byte of a write sets.</summary>
internal abstract class ByteChip : EmulatedChip
{
    private byte _pointer;
    private bool _steps;
    private long _busyUntil;

    protected byte[] Memory { get; } = new byte[256];

    /// <summary>ST's chips take the pointer's top bit as a flag.</summary>
    protected virtual byte PointerMask => 0xFF;

    /// <summary>What it sends on SPI ahead of the data.</summary>
    protected virtual int SpiDummyBytes => 0;

    private bool IsBusy => _busyUntil != 0 && Stopwatch.GetTimestamp() < _busyUntil;

    public sealed override void Reset()
    {
        Array.Clear(Memory);
        _busyUntil = 0;
        PowerOn();
    }

    public sealed override void Write(ReadOnlySpan<byte> bytes)
    {
        (_pointer, _steps) = ((byte)(bytes[0] & PointerMask), Steps(bytes[0]));
        foreach (var value in IsBusy ? [] : bytes[1..])
        {
            Set(Next(), value);
        }
    }

    public sealed override void Read(Span<byte> bytes)
    {
        var isBusy = IsBusy;
        foreach (ref var value in bytes)
        {
            value = isBusy ? (byte)0 : Get(Next());
        }
    }

    /// <summary>One SPI frame: a register's number, with the top bit set to read, and then the data.</summary>
    public void Exchange(ReadOnlySpan<byte> sent, Span<byte> received)
    {
        var isRead = sent[0] >= 0x80;
        Write([PointerOnSpi(sent[0]), .. isRead ? [] : sent[1..]]);
        received.Fill(0xFF);
        Read(received[(isRead ? Math.Min(1 + SpiDummyBytes, received.Length) : received.Length)..]);
    }

    /// <summary>The raw value for which a compensation, which must be nearly straight, gives what is wanted.</summary>
    protected static int RawFor<T>(double wanted, T at, double guess, Func<double, T, double> compensate)
    {
        for (var round = 0; round < 6; round++)
        {
            var value = compensate(guess, at);
            guess += (wanted - value) / (compensate(guess + 1, at) - value);
        }

        return Counts(guess, bits: 25);
    }

    /// <summary>
    /// After a command that takes time, it ignores writes and reads as zero. Drivers wait by sleeping, so this is by the
    /// computer's clock, and a driver that waits long enough sees the same in every run.
    /// </summary>
    protected void StayBusy(int milliseconds) =>
        _busyUntil = Stopwatch.GetTimestamp() + milliseconds * Stopwatch.Frequency / 1000;

    protected virtual byte PointerOnSpi(byte command) => (byte)(command & 0x7F);

    /// <summary>Where the pointer goes when it moves on.</summary>
    protected virtual byte After(byte register) => (byte)(register + 1);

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

    private byte Next()
    {
        (var register, _pointer) = (_pointer, _steps ? After(_pointer) : _pointer);
        return register;
    }
}
