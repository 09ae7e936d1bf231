using System.Device.I2c;

namespace ReliabOnboard.Devices.Chips;

/// <summary>A chip that is set up and measuring. Bindings hold nothing of their own, so it needs no closing.</summary>
internal sealed class Driver(Registers registers, Readout readout)
{
    /// <summary>Null for a chip that holds only its latest conversion.</summary>
    public Fifo? Fifo => readout as Fifo;

    /// <summary>What the chip really is, if it is a relative of the one that was named.</summary>
    public string? Relative { get; private init; }

    /// <summary>Nothing is set up before the id is found right, since a write may harm another chip.</summary>
    public static Driver Open(I2cDevice device, DeviceSetup setup)
    {
        var registers = new Registers(device);
        string? relative = null;
        if (setup.Chip.Id is { } id)
        {
            var found = registers.ReadId(id, setup.IsOnSpi);
            relative = !id.Admits(found) ? throw new WrongChipException($"its id is 0x{found:X2}, not 0x{id.Value:X2}", found)
                : found == id.Value ? null
                : id.Relative?.Name;
        }

        var readout = setup.Chip.Start(registers, setup);
        return registers.HasKeptItsSetting()
            ? new Driver(registers, readout) { Relative = relative }
            : throw new WrongChipException("it does not keep its settings");
    }

    /// <summary>The setting is checked last, so a reading from after a reset, or from a stuck bus, never gets out.</summary>
    public ReadOnlySpan<Measurement> ReadAll()
    {
        var measurements = readout.Take();
        return registers.HasKeptItsSetting() ? measurements : throw new ChipResetException();
    }

    /// <summary>Only the newest, if there is one.</summary>
    public Measurement? Read() => ReadAll() is [.., var newest] ? newest : null;
}

internal sealed class WrongChipException(string message, byte? id = null) : IOException(message)
{
    public byte? Id => id;
}

internal sealed class ChipResetException() : IOException("it has reset");
