using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Setup;

/// <summary>Reads the <c>hardware</c> key, and refuses a wiring that cannot work.</summary>
internal static class HardwareReader
{
    private const int HighestBusNumber = 255;
    private const int UsualBaud = 9600;

    private static readonly int[] MultiplexerAddresses = [.. Enumerable.Range(0x70, 8)];
    private static readonly int[] Bauds = [4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];

    public static HardwareSetup Read(YamlValue value)
    {
        var fields = value.Fields("buses", "gnss");
        List<BusSetup> buses = [];
        foreach (var item in fields.Optional("buses")?.Items() ?? [])
        {
            var bus = buses.Count < ComponentId.MaxUnits
                ? ReadBus(item, new ComponentId(ComponentKind.Bus, buses.Count))
                : throw item.Error($"more than the limit of {ComponentId.MaxUnits} buses");
            buses.Add(buses.Exists(known => known.Number == bus.Number) ? throw item.Error($"{bus.Path} is listed twice") : bus);
        }

        var setup = new HardwareSetup(buses, [.. (fields.Optional("gnss")?.Items() ?? []).Select(ReadReceiver)]);
        var twins = setup.Units.GroupBy(unit => unit.Id).FirstOrDefault(same => same.Count() > 1);
        if (twins?.ToArray() is [var first, var second, ..])
        {
            throw new InputException(
                second.Place, $"{first.Id} is already on line {first.Place.Line}; give this one another 'unit'");
        }

        return setup.Receivers.GroupBy(receiver => receiver.Port).FirstOrDefault(same => same.Count() > 1) is { } shared
            ? throw new InputException(shared.Last().Place, $"{shared.Key} is listed twice")
            : setup;
    }

    private static BusSetup ReadBus(YamlValue value, ComponentId id)
    {
        var fields = value.Fields("i2c", "multiplexer", "failure_rate", "devices");
        var number = fields.Required("i2c").WholeNumber(0, HighestBusNumber);
        int? multiplexer = fields.Optional("multiplexer") is { } given
            ? DeviceReader.ReadAddress(given, "TCA9548A", MultiplexerAddresses)
            : null;
        List<DeviceSetup> devices = [];
        foreach (var item in fields.Required("devices").Items())
        {
            var device = DeviceReader.Read(item);
            var complaint = device.Channel is not null && multiplexer is null ? "a 'channel' needs a 'multiplexer' on its bus"
                : device.Address == multiplexer ? $"0x{device.Address:X2} is the multiplexer's address"
                : devices.Find(other => Collide(device, other)) is { } other
                    ? $"the {other} has the same address; change one, or put them on two channels of a multiplexer"
                : null;
            devices.Add(complaint is null ? device : throw item.Error(complaint));
        }

        return devices.Count == 0 ? throw value.Error("this bus has no devices") : new BusSetup(id, number, multiplexer, devices)
        {
            FailuresPerHour = fields.Optional("failure_rate")?.Number(0, 1),
        };
    }

    // A chip on the bus itself answers whichever channel is open.
    private static bool Collide(DeviceSetup one, DeviceSetup other) =>
        one.Address == other.Address && (one.Channel == other.Channel || one.Channel is null || other.Channel is null);

    private static ReceiverSetup ReadReceiver(YamlValue value)
    {
        var fields = value.Fields("unit", "port", "baud");
        var (port, baud) = (fields.Required("port"), fields.Optional("baud")?.WholeNumber() ?? UsualBaud);
        return !port.Text().StartsWith('/') || port.Text().Any(char.IsControl)
            ? throw port.Error("expected a device's full path, such as /dev/ttyUSB0")
            : !Bauds.Contains(baud) ? throw fields.Required("baud").Error($"expected one of {string.Join(", ", Bauds)}")
            : new ReceiverSetup(
                new ComponentId(ComponentKind.Gnss, DeviceReader.ReadUnit(fields)), port.Text(), baud, value.Place);
    }
}
