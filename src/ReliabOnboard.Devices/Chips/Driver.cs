using System.Device.I2c;

namespace ReliabOnboard.Devices.Chips;

/// <summary>A chip that is set up and measuring. Bindings hold nothing of their own, so it needs no closing.</summary>
internal sealed class Driver(Registers registers, Measure measure)
{
    // The longest that any chip needs from waking to answering.
    private const int WakeMs = 4;

    /// <summary>Nothing is set up before the id is found right, since a write may harm another chip.</summary>
    public static Driver Open(I2cDevice device, DeviceSetup setup)
    {
        var registers = new Registers(device);
        if (setup.Chip.Id is { } id)
        {
            if (id.Wake is not null)
            {
                registers.Write(id.Wake);
                Thread.Sleep(WakeMs);
            }

            if (registers[id.Register] is var found && found != id.Value)
            {
                throw new WrongChipException($"its id is 0x{found:X2}, not 0x{id.Value:X2}");
            }
        }

        var measure = setup.Chip.Start(registers, setup);
        return registers.HasKeptItsSetting()
            ? new Driver(registers, measure)
            : throw new WrongChipException("it does not keep its settings");
    }

    /// <summary>The setting is checked last, so a reading from after a reset never gets out.</summary>
    public Measurement? Read()
    {
        var measurement = measure();
        return registers.HasKeptItsSetting() ? measurement : throw new ChipResetException();
    }
}

internal sealed class WrongChipException(string message) : IOException(message);

internal sealed class ChipResetException() : IOException("it has reset");
