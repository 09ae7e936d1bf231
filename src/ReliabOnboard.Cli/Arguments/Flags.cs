using System.CommandLine;
using System.Globalization;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Cli.Arguments;

/// <summary>The flags that the service's commands share.</summary>
internal static class Flags
{
    private const double SlowestSpeed = 0.001;

    public static Option<string> Config { get; } =
        new("--config") { HelpName = "FILE", Description = "The aircraft's YAML configuration; 'reliab init' writes one." };

    public static Option<string> Mavlink { get; } =
        new("--mavlink") { HelpName = "URL", Description = "The autopilot: tcp:HOST:PORT, udp:HOST:PORT or serial:DEVICE:BAUD." };

    public static Option<string> Mqtt { get; } =
        new("--mqtt") { HelpName = "URL", Description = "Publish to this broker: mqtt://HOST[:PORT] or mqtts://HOST[:PORT]." };

    public static Option<string> Vehicle { get; } =
        new("--vehicle") { HelpName = "ID", Description = "The aircraft's name in MQTT topics." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Write one JSON object a line." };

    public static Option<string> Speed(string byDefault) =>
        new("--speed") { HelpName = "X", Description = $"Times real time. Default: {byDefault}." };

    public static LinkAddress? ReadAutopilot(ParseResult parsed) =>
        parsed.GetValue(Mavlink) is { } url ? LinkAddress.Parse(url, new Place(Mavlink.Name)) : null;

    public static BrokerAddress? ReadBroker(ParseResult parsed, Option<string>? flag = null) =>
        parsed.GetValue(flag ?? Mqtt) is { } url ? BrokerAddress.Parse(url, new Place(Mqtt.Name)) : null;

    public static VehicleId? ReadVehicle(ParseResult parsed) =>
        parsed.GetValue(Vehicle) is { } id ? VehicleId.Parse(id, new Place(Vehicle.Name)) : null;

    public static int? ReadPort(ParseResult parsed, Option<string> flag) => parsed.GetValue(flag) is not { } text ? null
        : ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) ? port
        : throw new InputException(new Place(flag.Name), $"'{text}' is not a port; write a number from 1 to {ushort.MaxValue}");

    public static double? ReadSpeed(ParseResult parsed, Option<string> flag) => parsed.GetValue(flag) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed) && speed >= SlowestSpeed ? speed
        : throw new InputException(
            new Place(flag.Name), $"'{text}' is not a speed; write a number from {SlowestSpeed} up, such as 0.5 or 10");
}
