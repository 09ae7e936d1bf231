using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>One chip, as it is wired and mounted.</summary>
/// <param name="Unit">The number in its components' names.</param>
/// <param name="Address">On SPI, its chip select.</param>
internal sealed record DeviceSetup(Chip Chip, int Unit, int Address, double RateHz)
{
    public bool IsOnSpi { get; init; }

    /// <summary>The multiplexer's channel; null for a chip on the bus itself.</summary>
    public int? Channel { get; init; }

    /// <summary>How the chip is turned from lying with its X forward and its Z up.</summary>
    public Rotation Mounting { get; init; } = Rotation.Identity;

    public IReadOnlyDictionary<ChipSetting, double> Settings { get; init; } = new Dictionary<ChipSetting, double>();

    public Place Place { get; init; }

    public IEnumerable<ComponentId> Units => Chip.Kinds.Select(kind => new ComponentId(kind, Unit));

    public double this[ChipSetting setting] => Settings.TryGetValue(setting, out var value) ? value : setting.Usual!.Value;

    public Vec3 ToBody(Vec3 inChipAxes) => Mounting.Rotate(new Vec3(inChipAxes.X, -inChipAxes.Y, -inChipAxes.Z));

    public override string ToString() => IsOnSpi
        ? $"{Chip.Name} on select {Address}"
        : $"{Chip.Name} at 0x{Address:X2}{(Channel is null ? "" : $" on channel {Channel}")}";
}
