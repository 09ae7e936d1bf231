using System.Globalization;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Setup;

internal static class DeviceReader
{
    // Slower, and a bus's silence could not be told from the wait for its next poll.
    private const double SlowestHz = 5;

    // What a 100 kHz bus carries with ease.
    private const double UsualImuHz = 100;
    private const double UsualOtherHz = 20;

    private static readonly string[] Keys = ["chip", "unit", "rate_hz"];
    private static readonly string[] I2cKeys = ["address", "channel"];
    private static readonly string[] SpiKeys = ["select"];

    public static DeviceSetup Read(YamlValue value, bool isOnSpi)
    {
        var busKeys = isOnSpi ? SpiKeys : I2cKeys;
        var name = value.Fields([.. Catalogue.Chips.SelectMany(KeysOf).Distinct(), .. I2cKeys, .. SpiKeys]).Required("chip");
        var chip = Catalogue.Chips.FirstOrDefault(known => known.Name.Equals(name.Text(), StringComparison.OrdinalIgnoreCase))
            ?? throw name.Error(Spelling.Unknown("chip", name.Text(), Catalogue.Chips.Select(known => known.Name)));
        if (isOnSpi && chip.Spi is null)
        {
            throw name.Error($"the {chip.Name} is read only over I2C. On SPI there can be: "
                + string.Join(", ", Catalogue.Chips.Where(known => known.Spi is not null).Select(known => known.Name)));
        }

        var fields = value.Fields([.. KeysOf(chip), .. busKeys]);
        return new DeviceSetup(
            chip,
            ReadUnit(fields),
            isOnSpi ? fields.Optional("select")?.WholeNumber(0, BusSetup.ChipSelects - 1) ?? 0
            : fields.Optional("address") is { } address ? ReadAddress(address, chip.Name, chip.Addresses)
            : chip.Addresses[0],
            fields.Optional("rate_hz")?.Number(SlowestHz, chip.FastestHz) ?? (chip.Kinds == Chip.Imu ? UsualImuHz : UsualOtherHz))
        {
            IsOnSpi = isOnSpi,
            Channel = isOnSpi ? null : fields.Optional("channel")?.WholeNumber(0, BusSetup.MultiplexerChannels - 1),
            Mounting = fields.Optional("rotation") is { } rotation ? ReadRotation(rotation) : Rotation.Identity,
            Settings = chip.Settings.ToDictionary(setting => setting, setting => ReadSetting(fields, setting)),
            Place = value.Place,
        };
    }

    public static int ReadUnit(YamlFields fields) => fields.Required("unit").WholeNumber(0, ComponentId.MaxUnits - 1);

    /// <summary>The 0x is required: i2cdetect prints 68 for what is 104 in decimal.</summary>
    public static int ReadAddress(YamlValue value, string chip, int[] possible) =>
        value.Text() is ['0', 'x' or 'X', .. var digits]
        && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var address)
        && possible.Contains(address)
            ? address
            : throw value.Error($"the {chip} cannot be at '{value.Text()}'; write one of "
                + string.Join(", ", possible.Select(known => $"0x{known:X2}")));

    private static IEnumerable<string> KeysOf(Chip chip) => Keys
        .Concat(chip.Kinds[0] is ComponentKind.Accel or ComponentKind.Mag ? ["rotation"] : [])
        .Concat(chip.Settings.Select(setting => setting.Key));

    private static Rotation ReadRotation(YamlValue value)
    {
        var fields = value.Fields("roll", "pitch", "yaw");
        return Rotation.FromEuler(Radians("roll"), Radians("pitch"), Radians("yaw"));

        double Radians(string key) => double.DegreesToRadians(fields.Optional(key)?.Number(-360, 360) ?? 0);
    }

    private static double ReadSetting(YamlFields fields, ChipSetting setting) =>
        fields.Optional(setting.Key) is null && setting.Usual is { } usual ? usual
        : setting.IsWhole ? fields.Required(setting.Key).WholeNumber((int)setting.Least, (int)setting.Most)
        : fields.Required(setting.Key).Number(setting.Least, setting.Most);
}
