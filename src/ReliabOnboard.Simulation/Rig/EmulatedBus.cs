using System.Device.I2c;
using System.Device.Spi;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Simulation.Chips;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Rig;

/// <summary>
/// An I²C bus with its chips and its TCA9548A, or an SPI bus. Transfers fail as Linux reports it, but a hung bus fails at once.
/// </summary>
internal sealed class EmulatedBus(BusSetup setup) : I2cBus
{
    private readonly Dice _dice = new(setup.Number);

    public ChipSocket[] Sockets { get; } = [.. setup.Devices.Select(device => new ChipSocket(device))];

    public bool IsHung { get; set; }

    /// <summary>SDA or MISO is shorted to ground. On a Pi every transfer then succeeds, and reads zeros.</summary>
    public bool IsHeldLow { get; set; }

    /// <summary>The share of transfers that fail.</summary>
    public double ErrorShare { get; set; }

    /// <summary>The multiplexer's only register: a bit for each open channel.</summary>
    public byte OpenChannels { get; set; }

    /// <summary>The bus as a program sees it that expects these chips, which decides how it frames SPI.</summary>
    public I2cBus Expecting(BusSetup expected) =>
        setup.IsSpi ? new SpiBus(expected, settings => new Select(this, settings)) : this;

    public override I2cDevice CreateDevice(int deviceAddress) => setup.IsSpi
        ? Expecting(setup).CreateDevice(deviceAddress)
        : new Device(this, new I2cConnectionSettings(setup.Number, deviceAddress));

    public override void RemoveDevice(int deviceAddress)
    {
        // A device here is only an address, so there is nothing to let go of.
    }

    private void FailNowAndThen()
    {
        if (IsHung || (ErrorShare > 0 && _dice.Chance(ErrorShare)))
        {
            throw new IOException(IsHung ? "Connection timed out" : "Input/output error");
        }
    }

    // Where no chip drives the line, it floats high.
    private void Exchange(int select, ReadOnlySpan<byte> sent, Span<byte> received)
    {
        FailNowAndThen();
        received.Fill(0xFF);
        (ChipAt(select) as ByteChip)?.Exchange(sent, received);
        if (IsHeldLow)
        {
            received.Clear();
        }
    }

    private void Transfer(int address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        FailNowAndThen();
        if (IsHeldLow)
        {
            read.Clear();
            return;
        }

        if (address == setup.Multiplexer)
        {
            OpenChannels = write.IsEmpty ? OpenChannels : write[^1];
            read.Fill(OpenChannels);
            return;
        }

        var chip = ChipAt(address) ?? throw new IOException("Remote I/O error");
        if (!write.IsEmpty)
        {
            chip.Write(write);
        }

        chip.Read(read);
    }

    private EmulatedChip? ChipAt(int address)
    {
        foreach (var socket in Sockets)
        {
            if (socket.Device.Address == address && !socket.IsUnplugged
                && (socket.Device.Channel is not { } channel || (OpenChannels >> channel & 1) == 1))
            {
                return socket.Chip;
            }
        }

        return null;
    }

    private sealed class Select(EmulatedBus bus, SpiConnectionSettings settings) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => settings;

        public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, stackalloc byte[buffer.Length]);

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Exchange(settings.ChipSelectLine, writeBuffer, readBuffer);
    }

    private sealed class Device(EmulatedBus bus, I2cConnectionSettings settings) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => settings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Transfer(settings.DeviceAddress, writeBuffer, readBuffer);
    }
}
