using System.Device.I2c;

namespace ReliabOnboard.Devices.Chips;

/// <summary>A chip's registers: for our own drivers, and as the device that a binding is given.</summary>
internal sealed class Registers(I2cDevice device) : I2cDevice
{
    private const int LongestBurst = 16;

    // The longest that any chip needs from waking to answering.
    private const int WakeMs = 4;

    private readonly byte[] _burst = new byte[LongestBurst];
    private (int First, int Count) _latched;
    private int _offsetInBurst = -1;
    private (byte Register, int Value, int Mask) _kept;

    public override I2cConnectionSettings ConnectionSettings => device.ConnectionSettings;

    public byte this[byte register]
    {
        get
        {
            Span<byte> value = stackalloc byte[1];
            WriteRead([register], value);
            return value[0];
        }

        set => Write([register, value]);
    }

    /// <summary>Fills the buffer in one transfer, and gives it back.</summary>
    public ReadOnlySpan<byte> Read(byte first, Span<byte> buffer)
    {
        WriteRead([first], buffer);
        return buffer;
    }

    public byte ReadId(ChipId id, bool isOnSpi)
    {
        // A chip starts as an I²C device, and may spend its first SPI frame on finding out that it is not.
        if (isOnSpi)
        {
            _ = this[id.Register];
        }

        if (id.Wake is not null)
        {
            Write(id.Wake);
            Thread.Sleep(WakeMs);
        }

        return this[id.Register];
    }

    /// <summary>
    /// Reads registers in one transfer, and from now on answers the binding's reads of them from this copy. Bindings fetch
    /// values one by one, which mixes two conversions.
    /// </summary>
    public ReadOnlySpan<byte> Latch(byte first, int count)
    {
        WriteRead([first], _burst.AsSpan(0, count));
        _latched = (first, count);
        return _burst.AsSpan(0, count);
    }

    /// <summary>
    /// Names a setting that a reset would change. A chip that has reset often goes on giving plausible numbers.
    /// The value must be neither all zeros nor all ones, which is what a stuck data line reads.
    /// </summary>
    /// <param name="mask">The bits that count. One above 0xFF marks a register of two bytes.</param>
    public void Keep(byte register, int value, int mask = 0xFF) => _kept = (register, value, mask);

    public bool HasKeptItsSetting() =>
        ((_kept.Mask > 0xFF ? Word(_kept.Register) : this[_kept.Register]) & _kept.Mask) == _kept.Value;

    public int Word(byte register)
    {
        Span<byte> value = stackalloc byte[2];
        WriteRead([register], value);
        return value[0] << 8 | value[1];
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _offsetInBurst = buffer is [var register] && (uint)(register - _latched.First) < _latched.Count
            ? register - _latched.First
            : -1;
        if (_offsetInBurst < 0)
        {
            device.Write(buffer);
        }
    }

    public override void Read(Span<byte> buffer)
    {
        if (_offsetInBurst < 0)
        {
            device.Read(buffer);
        }
        else
        {
            _burst.AsSpan(_offsetInBurst, buffer.Length).CopyTo(buffer);
        }
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
        device.WriteRead(writeBuffer, readBuffer);
}
