using System.Net;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Setup;

/// <summary>Reads the <c>hardware</c> key, and refuses a wiring that cannot work.</summary>
internal static class HardwareReader
{
    private const int UsualBaud = 9600;
    private const int UsualGpsdPort = 2947;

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
            buses.Add(buses.Exists(known => known.Path == bus.Path) ? throw item.Error($"{bus.Path} is listed twice") : bus);
        }

        var setup = new HardwareSetup(buses, [.. (fields.Optional("gnss")?.Items() ?? []).Select(ReadReceiver)]);
        var twins = setup.Units.GroupBy(unit => unit.Id).FirstOrDefault(same => same.Count() > 1);
        if (twins?.ToArray() is [var first, var second, ..])
        {
            throw new InputException(
                second.Place, $"{first.Id} is already on line {first.Place.Line}; give this one another 'unit'");
        }

        return setup.Receivers.GroupBy(receiver => receiver.Line).FirstOrDefault(same => same.Count() > 1) is { } shared
            ? throw new InputException(shared.Last().Place, $"{shared.Key} is listed twice")
            : setup;
    }

    private static BusSetup ReadBus(YamlValue value, ComponentId id)
    {
        var fields = value.Fields("i2c", "spi", "multiplexer", "failure_rate", "devices");
        var (i2c, spi) = (fields.Optional("i2c"), fields.Optional("spi"));
        var number = (i2c is null) == (spi is null)
            ? throw value.Error("a bus needs either 'i2c' or 'spi', with its number")
            : (i2c ?? spi)!.Value.WholeNumber(0, BusSetup.HighestNumber);
        int? multiplexer = fields.Optional("multiplexer") is not { } given ? null
            : spi is null ? DeviceReader.ReadAddress(given, "TCA9548A", MultiplexerAddresses)
            : throw given.Error("only an I2C bus can have a multiplexer");
        List<DeviceSetup> devices = [];
        foreach (var item in fields.Required("devices").Items())
        {
            var device = DeviceReader.Read(item, isOnSpi: spi is not null);
            var complaint = device.Channel is not null && multiplexer is null ? "a 'channel' needs a 'multiplexer' on its bus"
                : device.Address == multiplexer ? $"0x{device.Address:X2} is the multiplexer's address"
                : devices.Find(other => Collide(device, other)) is not { } other ? null
                : device.IsOnSpi ? $"the {other} has the same chip select; give each its own 'select'"
                : $"the {other} has the same address; change one, or put them on two channels of a multiplexer";
            devices.Add(complaint is null ? device : throw item.Error(complaint));
        }

        return devices.Count == 0 ? throw value.Error("this bus has no devices") : new BusSetup(id, number, multiplexer, devices)
        {
            IsSpi = spi is not null,
            FailuresPerHour = fields.Optional("failure_rate")?.Number(0, 1),
        };
    }

    // A chip on the bus itself answers whichever channel is open.
    private static bool Collide(DeviceSetup one, DeviceSetup other) =>
        one.Address == other.Address && (one.Channel == other.Channel || one.Channel is null || other.Channel is null);

    private static ReceiverSetup ReadReceiver(YamlValue value)
    {
        var fields = value.Fields("unit", "port", "baud", "gpsd");
        var id = new ComponentId(ComponentKind.Gnss, DeviceReader.ReadUnit(fields));
        if (fields.Optional("gpsd") is { } gpsd)
        {
            return fields.Optional("baud") is { } given
                ? throw given.Error("gpsd sets the port's speed; leave 'baud' out")
                : new ReceiverSetup(id, fields.Optional("port") is { } name ? ReadPort(name) : null, Baud: 0, value.Place)
                {
                    Gpsd = ReadGpsd(gpsd),
                };
        }

        var (port, baud) = (ReadPort(fields.Required("port")), fields.Optional("baud")?.WholeNumber() ?? UsualBaud);
        return Bauds.Contains(baud)
            ? new ReceiverSetup(id, port, baud, value.Place)
            : throw fields.Required("baud").Error($"expected one of {string.Join(", ", Bauds)}");
    }

    private static string ReadPort(YamlValue value) =>
        value.Text().StartsWith('/') && !value.Text().Any(letter => char.IsControl(letter) || letter == '"')
            ? value.Text()
            : throw value.Error("expected a device's full path, such as /dev/ttyUSB0");

    private static DnsEndPoint ReadGpsd(YamlValue value) =>
        !value.Text().Contains('/') && Uri.TryCreate($"gpsd://{value.Text()}", UriKind.Absolute, out var url)
        && url is { IdnHost: not "", Port: not 0, UserInfo: "", Query: "", Fragment: "" }
            ? new DnsEndPoint(url.IdnHost, url.Port > 0 ? url.Port : UsualGpsdPort)
            : throw value.Error($"expected gpsd's host, such as localhost or localhost:{UsualGpsdPort}");
}
