using System.Device.Spi;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>A kind of chip that the configuration can name.</summary>
/// <param name="Addresses">On I²C, the usual one first.</param>
/// <param name="FastestHz">Below the chip's own rate of conversion, so that every reading is a new one.</param>
/// <param name="Start">Sets the chip up. It may sleep, and may throw anything.</param>
internal sealed record Chip(
    string Name, ComponentKind[] Kinds, int[] Addresses, double FastestHz, Func<Registers, DeviceSetup, Readout> Start)
{
    /// <summary>For a chip that holds only its latest conversion.</summary>
    public Chip(
        string Name, ComponentKind[] Kinds, int[] Addresses, double FastestHz, Func<Registers, DeviceSetup, Measure> Start)
        : this(Name, Kinds, Addresses, FastestHz, (registers, setup) => new LatestValue(Start(registers, setup)))
    {
    }

    public static ComponentKind[] Imu { get; } = [ComponentKind.Accel, ComponentKind.Gyro];

    /// <summary>Null for a chip that has no such register.</summary>
    public ChipId? Id { get; init; }

    /// <summary>Null for a chip that is read only over I²C.</summary>
    public SpiFraming? Spi { get; init; }

    /// <summary>More than one for a chip that must be led through each measurement.</summary>
    public int PollsPerReading { get; init; } = 1;

    /// <summary>Null for a chip whose Z points out of its board.</summary>
    public LevelRotation? WhenLevel { get; init; }

    public IReadOnlyList<ChipSetting> Settings { get; init; } = [];
}

/// <param name="Wake">What must be written before the register can be read.</param>
internal sealed record ChipId(byte Register, byte Value, byte[]? Wake = null)
{
    /// <summary>A chip that is sold on boards of this name, and that the same driver reads.</summary>
    public (byte Value, string Name)? Relative { get; init; }

    public bool Admits(byte found) => found == Value || found == Relative?.Value;
}

/// <summary>A chip's ways on SPI, where a frame is a register's number, with the top bit set to read, and the data.</summary>
/// <param name="StepFlag">The bit that makes it go on to the next register.</param>
/// <param name="DummyBytes">What it sends ahead of the data.</param>
internal sealed record SpiFraming(SpiMode Mode, byte StepFlag = 0, int DummyBytes = 0);

/// <summary>The <c>rotation</c> of a chip on a board that lies level, with its X arrow forward.</summary>
/// <param name="Inside">It holds only where the chip is a part of this one.</param>
internal sealed record LevelRotation(int RollDeg, int YawDeg = 0, Chip? Inside = null);

/// <summary>A key of the configuration that only some chips take.</summary>
/// <param name="Usual">Null where no value is safe to assume.</param>
internal sealed record ChipSetting(string Key, double? Usual, double Least, double Most, bool IsWhole = false);
