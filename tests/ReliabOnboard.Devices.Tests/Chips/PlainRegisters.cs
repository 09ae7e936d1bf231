using System.Device.I2c;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Tests.Support;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>
/// Memory that holds what is put in it and knows nothing of any chip, so it shares no mistake with an emulator.
/// </summary>
/// <param name="width">Bytes to a register.</param>
internal sealed class PlainRegisters(int width = 1, int pointerMask = 0xFF) : I2cDevice
{
    private readonly byte[] _memory = new byte[1024];
    private int _pointer;

    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x10);

    /// <summary>The first byte and the length of each read.</summary>
    public List<(int First, int Count)> Reads { get; } = [];

    public Action AfterWrite { get; set; } = () => { };

    public PlainRegisters Set(int register, string hex)
    {
        Convert.FromHexString(hex.Replace(" ", "")).CopyTo(_memory, register * width);
        return this;
    }

    public string Get(int register, int bytes = 1) => Convert.ToHexString(_memory, register * width, bytes);

    public Driver Open(string chip) => Driver.Open(this, Wired.Device(chip));

    public override void Read(Span<byte> buffer)
    {
        Reads.Add((_pointer, buffer.Length));
        _memory.AsSpan(_pointer, buffer.Length).CopyTo(buffer);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _pointer = (buffer[0] & pointerMask) * width;
        buffer[1..].CopyTo(_memory.AsSpan(_pointer));
        AfterWrite();
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }
}
