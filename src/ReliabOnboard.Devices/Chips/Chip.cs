using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>Never waits: null means that the chip has nothing new.</summary>
internal delegate Measurement? Measure();

/// <summary>A kind of chip that the configuration can name.</summary>
/// <param name="Addresses">The usual one first.</param>
/// <param name="FastestHz">Below the chip's own rate of conversion, so that every poll finds a new value.</param>
/// <param name="Start">Sets the chip up through its binding. It may sleep, and may throw anything.</param>
internal sealed record Chip(
    string Name, ComponentKind[] Kinds, int[] Addresses, double FastestHz, Func<Registers, DeviceSetup, Measure> Start)
{
    public static ComponentKind[] Imu { get; } = [ComponentKind.Accel, ComponentKind.Gyro];

    /// <summary>Null for a chip that has no such register.</summary>
    public ChipId? Id { get; init; }

    public IReadOnlyList<ChipSetting> Settings { get; init; } = [];
}

/// <param name="Wake">What must be written before the register can be read.</param>
internal sealed record ChipId(byte Register, byte Value, byte[]? Wake = null);

/// <summary>A key of the configuration that only some chips take.</summary>
/// <param name="Usual">Null where no value is safe to assume.</param>
internal sealed record ChipSetting(string Key, double? Usual, double Least, double Most, bool IsWhole = false);
