using System.Device.I2c;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>Either a first measurement, or what is wrong and how to mend it.</summary>
internal sealed record ProbeResult(DeviceSetup Device, Measurement? Measurement, string? Problem)
{
    /// <summary>What the chip really is, if it is a relative of the one that was named.</summary>
    public string? Relative { get; init; }
}

/// <summary>Tries each chip of a bus once, and works out why one does not answer.</summary>
internal sealed class BusProbe(BusSetup bus, Wire wire)
{
    // Longer than the slowest chip's first conversion.
    private const int SettleMs = 60;
    private const int Attempts = 20;

    // Well within what the smallest FIFO holds.
    private const int PollMs = 20;

    // Most boards sold as HMC5883L carry this other chip.
    private const int Qmc5883LAddress = 0x0D;

    private const string Cabling = "Check its power, ground, SDA and SCL";

    /// <summary>The chip that gives its id at this I²C address.</summary>
    /// <param name="mayWake">Whether chips that hide their id may be written to, once no other has answered.</param>
    public static Chip? Identify(I2cDevice device, int address, bool mayWake)
    {
        using var registers = new Registers(device);
        return First(id => id with { Wake = null }) ?? (mayWake ? First(id => id) : null);

        Chip? First(Func<ChipId, ChipId> asked) => Catalogue.Chips.FirstOrDefault(chip =>
        {
            byte found = 0;
            return chip.Addresses.Contains(address) && chip.Id is { } id
                && Wire.Succeeds(() => found = registers.ReadId(asked(id), isOnSpi: false)) && id.Admits(found);
        });
    }

    public ProbeResult Try(DeviceSetup device)
    {
        if (device.Channel is not null && !wire.Answers(bus.Multiplexer!.Value, channel: null))
        {
            return Problem($"the multiplexer does not answer at 0x{bus.Multiplexer:X2}. {Cabling}, and its pins A0 to A2");
        }

        if (!bus.IsSpi && !wire.Answers(device.Address, device.Channel))
        {
            return Problem($"no answer. {WhereElse(device)}");
        }

        try
        {
            var driver = Driver.Open(wire.DeviceAt(device.Address, device.Channel), device);
            for (var attempt = 0; attempt < Attempts; attempt++)
            {
                Thread.Sleep(attempt == 0 ? SettleMs : PollMs);
                if (driver.Read() is { } measurement)
                {
                    return new ProbeResult(device, measurement, null) { Relative = driver.Relative };
                }
            }

            return Problem("it answers, but measures nothing. Replace it");
        }
        catch (WrongChipException wrong) when (bus.IsSpi && wrong.Id is 0x00 or 0xFF)
        {
            return Problem("no answer. Check its power, ground, SCLK, MOSI and MISO, and its 'select'");
        }
        catch (WrongChipException wrong)
        {
            var fitted =
                bus.IsSpi ? null : Identify(wire.DeviceAt(device.Address, device.Channel), device.Address, mayWake: false);
            return Problem(fitted is { } chip && chip != device.Chip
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
                if (!isTaken && wire.Answers(address, channel))
                {
                    var keys = $"address: 0x{address:X2}{(channel is null ? "" : $", channel: {channel}")}";
                    return $"Something answers at '{keys}'; if that is it, write so";
                }
            }
        }

        return device.Chip == Hmc5883L.Chip && wire.Answers(Qmc5883LAddress, device.Channel)
            ? "Something answers at 0x0D: the board carries a QMC5883L, which is not supported"
            : Cabling;
    }
}
