using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>Either a first measurement, or what is wrong and how to mend it.</summary>
internal sealed record ProbeResult(DeviceSetup Device, Measurement? Measurement, string? Problem);

/// <summary>Tries each chip of a bus once, and works out why one does not answer.</summary>
internal sealed class BusProbe(BusSetup bus, Wire wire)
{
    // Longer than the slowest chip's first conversion.
    private const int SettleMs = 60;
    private const int Attempts = 5;

    // Most boards sold as HMC5883L carry this other chip.
    private const int Qmc5883LAddress = 0x0D;

    private const string Cabling = "Check its power, ground, SDA and SCL";

    public ProbeResult Try(DeviceSetup device)
    {
        if (device.Channel is not null && !Answers(bus.Multiplexer!.Value, channel: null))
        {
            return Problem($"the multiplexer does not answer at 0x{bus.Multiplexer:X2}. {Cabling}, and its pins A0 to A2");
        }

        if (!Answers(device.Address, device.Channel))
        {
            return Problem($"no answer. {WhereElse(device)}");
        }

        try
        {
            var driver = Driver.Open(wire.DeviceAt(device.Address, device.Channel), device);
            for (var attempt = 0; attempt < Attempts; attempt++)
            {
                Thread.Sleep(SettleMs);
                if (driver.Read() is { } measurement)
                {
                    return new ProbeResult(device, measurement, null);
                }
            }

            return Problem("it answers, but measures nothing. Replace it");
        }
        catch (WrongChipException wrong)
        {
            return Problem(Identify(device) is { } chip
                ? $"{wrong.Message}: this is a {chip.Name}. Write 'chip: {chip.Name}'"
                : $"{wrong.Message}: this is another chip, or a copy. Read the marking on its package");
        }
        catch (Exception error)
        {
            // Bindings throw exceptions of every kind.
            return Problem($"it answers, then fails ({error.Message}). Shorten the wires or lower the bus's speed");
        }

        ProbeResult Problem(string text) => new(device, null, text);
    }

    // Only where this kind of chip can be: reading from any address could upset some other part.
    private string WhereElse(DeviceSetup device)
    {
        int?[] channels = bus.Multiplexer is null
            ? [null]
            : [null, .. Enumerable.Range(0, BusSetup.MultiplexerChannels).Select(number => (int?)number)];
        foreach (var channel in channels)
        {
            foreach (var address in device.Chip.Addresses)
            {
                var isTaken = address == bus.Multiplexer
                    || bus.Devices.Any(
                        other => other != device && other.Address == address && (other.Channel ?? channel) == channel);
                if (!isTaken && Answers(address, channel))
                {
                    var keys = $"address: 0x{address:X2}{(channel is null ? "" : $", channel: {channel}")}";
                    return $"Something answers at '{keys}'; if that is it, write so";
                }
            }
        }

        return device.Chip == Hmc5883L.Chip && Answers(Qmc5883LAddress, device.Channel)
            ? "Something answers at 0x0D: the board carries a QMC5883L, which is not supported"
            : Cabling;
    }

    private Chip? Identify(DeviceSetup device) => Catalogue.Chips.FirstOrDefault(chip =>
    {
        var found = new byte[1];
        return chip != device.Chip && chip.Addresses.Contains(device.Address) && chip.Id is { } id
            && Succeeds(() => wire.DeviceAt(device.Address, device.Channel).WriteRead([id.Register], found))
            && found[0] == id.Value;
    });

    private bool Answers(int address, int? channel)
    {
        // An open channel would pass its chips off as being on the bus itself.
        _ = Succeeds(wire.CloseChannels);
        return Succeeds(() => wire.DeviceAt(address, channel).ReadByte());
    }

    private static bool Succeeds(Action transfer)
    {
        try
        {
            transfer();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
