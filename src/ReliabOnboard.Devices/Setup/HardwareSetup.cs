using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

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
    public double? FailuresPerHour { get; init; }

    public string Path => $"/dev/i2c-{Number}";

    public SharedBus Shared => new(Id, [.. Devices.SelectMany(device => device.Units)], FailuresPerHour);
}

/// <param name="Unit">The number in its components' names.</param>
internal sealed record DeviceSetup(Chip Chip, int Unit, int Address, double RateHz)
{
    /// <summary>The multiplexer's channel; null for a chip on the bus itself.</summary>
    public int? Channel { get; init; }

    /// <summary>How the chip is turned from lying with its X forward and its Z up.</summary>
    public Rotation Mounting { get; init; } = Rotation.Identity;

    public IReadOnlyDictionary<ChipSetting, double> Settings { get; init; } = new Dictionary<ChipSetting, double>();

    public Place Place { get; init; }

    public IEnumerable<ComponentId> Units => Chip.Kinds.Select(kind => new ComponentId(kind, Unit));

    public double this[ChipSetting setting] => Settings.TryGetValue(setting, out var value) ? value : setting.Usual!.Value;

    public Vec3 ToBody(Vec3 inChipAxes) => Mounting.Rotate(new Vec3(inChipAxes.X, -inChipAxes.Y, -inChipAxes.Z));

    public override string ToString() => $"{Chip.Name} at 0x{Address:X2}{(Channel is null ? "" : $" on channel {Channel}")}";
}

internal sealed record ReceiverSetup(ComponentId Id, string Port, int Baud, Place Place);
