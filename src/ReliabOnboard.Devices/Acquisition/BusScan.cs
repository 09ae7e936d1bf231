using System.Device.I2c;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>Something that answers on a bus.</summary>
/// <param name="Chip">Null if it gives no id that is known.</param>
/// <param name="Address">On SPI, its chip select.</param>
internal sealed record FoundChip(Chip? Chip, int Address, int? Channel = null);

internal sealed record ScannedBus(bool IsSpi, int Number, int? Multiplexer, IReadOnlyList<FoundChip> Found);

/// <summary>Finds the chips on a bus by their ids. It asks only where a chip that we know can be.</summary>
/// <param name="open">Throws an <see cref="IOException"/> that says how to mend the fault.</param>
internal sealed class BusScan(Func<BusSetup, I2cBus> open)
{
    // At 0x76 and 0x77 a multiplexer could not be told from a barometer without upsetting one of them.
    private static readonly int[] MultiplexerAddresses = [.. Enumerable.Range(0x70, 6)];

    // From the top, so that an IMU is known before the magnetometer in its package.
    private static readonly int[] Addresses =
        [.. Catalogue.Chips.SelectMany(chip => chip.Addresses).Distinct().OrderDescending()];

    public ScannedBus OfI2c(int number)
    {
        var setup = new BusSetup(default, number, Multiplexer: null, Devices: []);
        var multiplexer = FindMultiplexer(setup);
        using var wire = new Wire(() => open(setup), setup with { Multiplexer = multiplexer });
        var found = Scan(wire, channel: null, Addresses);

        // A chip on the bus itself answers whichever channel is open.
        int[] free = [.. Addresses.Except(found.Select(chip => chip.Address))];
        for (var channel = 0; multiplexer is not null && channel < BusSetup.MultiplexerChannels; channel++)
        {
            found.AddRange(Scan(wire, channel, free));
        }

        return new ScannedBus(IsSpi: false, number, multiplexer, found);
    }

    /// <summary>SPI has no acknowledgement, so each chip's id is asked for in that chip's own way. Nothing is written.</summary>
    public ScannedBus OfSpi(int number, IEnumerable<int> selects)
    {
        return new ScannedBus(IsSpi: true, number, Multiplexer: null, [.. selects.Select(select => new FoundChip(
            Catalogue.Chips.FirstOrDefault(chip => chip.Spi is not null && IsThere(chip, select)), select))]);

        bool IsThere(Chip chip, int select)
        {
            var device = new DeviceSetup(chip, Unit: 0, select, chip.FastestHz) { IsOnSpi = true };
            using var bus = open(new BusSetup(default, number, Multiplexer: null, [device]) { IsSpi = true });
            using var registers = new Registers(bus.CreateDevice(select));
            return chip.Id!.Admits(registers.ReadId(chip.Id with { Wake = null }, isOnSpi: true));
        }
    }

    // Its one register gives back what was written. To any other chip a lone byte only names a register.
    private static bool IsMultiplexer(I2cDevice device)
    {
        return Echoes(0x80) && Echoes(0);

        bool Echoes(byte channels) => Wire.Succeeds(() => device.WriteByte(channels)) && device.ReadByte() == channels;
    }

    private static List<FoundChip> Scan(Wire wire, int? channel, int[] addresses)
    {
        List<FoundChip> found = [];
        foreach (var address in addresses.Where(address => wire.Answers(address, channel)))
        {
            var device = wire.DeviceAt(address, channel);
            var chip = BusProbe.Identify(device, address, mayWake: true);
            if (chip?.Id == Lis3Mdl.Chip.Id)
            {
                chip = found.Exists(other => other.Chip == Lsm9Ds1.Inertial) ? Lsm9Ds1.Magnetic : Lis3Mdl.Chip;
            }
            else if (chip == Mpu.Mpu9250)
            {
                // Its magnetometer is on the bus only once it is set up.
                _ = Driver.Open(device, new DeviceSetup(chip, Unit: 0, address, chip.FastestHz));
            }

            found.Add(new FoundChip(chip, address, channel));
        }

        return found;
    }

    private int? FindMultiplexer(BusSetup setup)
    {
        // Opened here, since to a wire a bus that cannot be opened is only one where nothing answers.
        var bus = open(setup);
        using var wire = new Wire(() => bus, setup);
        return wire.IsHeldLow()
            ? throw new IOException($"{setup.Path}: {Wire.HeldLow}")
            : MultiplexerAddresses.Cast<int?>().FirstOrDefault(address => IsMultiplexer(wire.DeviceAt(address!.Value, null)));
    }
}
