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

/// <param name="Number">As in /dev/i2c-1.</param>
/// <param name="Multiplexer">The address of its TCA9548A, if it has one.</param>
internal sealed record BusSetup(ComponentId Id, int Number, int? Multiplexer, IReadOnlyList<DeviceSetup> Devices)
{
    public const int MultiplexerChannels = 8;

    public double? FailuresPerHour { get; init; }

    public string Path => $"/dev/i2c-{Number}";

    public SharedBus Shared => new(Id, [.. Devices.SelectMany(device => device.Units)], FailuresPerHour);
}

internal sealed record ReceiverSetup(ComponentId Id, string Port, int Baud, Place Place);
