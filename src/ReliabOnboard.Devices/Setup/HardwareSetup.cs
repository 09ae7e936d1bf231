using System.Net;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Devices.Setup;

/// <summary>The sensors that are wired to this computer.</summary>
internal sealed record HardwareSetup(IReadOnlyList<BusSetup> Buses, IReadOnlyList<ReceiverSetup> Receivers)
{
    public static HardwareSetup None { get; } = new([], []);

    public bool IsEmpty => Buses.Count + Receivers.Count == 0;

    public IEnumerable<DeviceSetup> Devices => Buses.SelectMany(bus => bus.Devices);

    /// <summary>Every sensor, with the place that declares it.</summary>
    public IEnumerable<(ComponentId Id, Place Place)> Units =>
        Devices.SelectMany(device => device.Units.Select(unit => (unit, device.Place)))
            .Concat(Receivers.Select(receiver => (receiver.Id, receiver.Place)));

    public Wiring Wiring => new(Units.Select(unit => unit.Id).ToHashSet(), [.. Buses.Select(bus => bus.Shared)]);
}

/// <param name="Number">As in /dev/i2c-1, or the first of /dev/spidev0.1.</param>
/// <param name="Multiplexer">The address of its TCA9548A, if it has one.</param>
internal sealed record BusSetup(ComponentId Id, int Number, int? Multiplexer, IReadOnlyList<DeviceSetup> Devices)
{
    public const int MultiplexerChannels = 8;
    public const int HighestNumber = 255;
    public const int ChipSelects = 8;

    public double? FailuresPerHour { get; init; }

    public bool IsSpi { get; init; }

    public string Path => IsSpi ? $"/dev/spidev{Number}" : $"/dev/i2c-{Number}";

    /// <summary>The kernel's files for it: on SPI, one for each chip select.</summary>
    public IEnumerable<string> Paths => IsSpi ? Devices.Select(device => $"{Path}.{device.Address}") : [Path];

    public SharedBus Shared => new(Id, [.. Devices.SelectMany(device => device.Units)], FailuresPerHour);
}

/// <param name="Port">With gpsd, its name for the receiver, or null for its only one.</param>
internal sealed record ReceiverSetup(ComponentId Id, string? Port, int Baud, Place Place)
{
    /// <summary>Null if the port is ours to open.</summary>
    public DnsEndPoint? Gpsd { get; init; }

    public string Line => Gpsd is null ? Port! : $"{(Port is null ? "" : $"{Port} of ")}gpsd at {Gpsd.Host}:{Gpsd.Port}";
}
