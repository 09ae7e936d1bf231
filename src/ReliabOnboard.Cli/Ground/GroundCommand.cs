using System.CommandLine;
using System.Net;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Ground;
using ReliabOnboard.Ground.Web;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Telemetry;

namespace ReliabOnboard.Cli.Ground;

internal static class GroundCommand
{
    private const string Help =
        "The ground station: a web page and Prometheus metrics for the aircraft on a broker.\n"
        + "Example: reliab ground --mqtt mqtt://localhost";

    private const int DefaultPort = 8080;
    private const string TokenVariable = "RELIAB_GROUND_TOKEN";

    // Nothing slows down a guesser, so the length must.
    private const int ShortestToken = 16;

    // The account that config/mosquitto lets read the fleet.
    private static readonly VehicleId Account = VehicleId.Parse("ground", default);

    private static readonly Option<string> Mqtt =
        new(Flags.Mqtt.Name) { HelpName = "URL", Description = "The broker: mqtt://HOST[:PORT], mqtts://, ws:// or wss://." };

    private static readonly Option<string> Config =
        new(Flags.Config.Name) { HelpName = "FILE", Description = "A configuration whose mqtt section says how to log in." };

    private static readonly Option<string> Port =
        new("--port") { HelpName = "N", Description = $"The page's port; 0 takes a free one. Default: {DefaultPort}." };

    private static readonly Option<string> Listen = new("--listen")
    {
        HelpName = "ADDRESS",
        Description = $"The IP address to serve on. Beyond loopback, {TokenVariable} must be set. Default: 127.0.0.1.",
    };

    private static readonly Option<string[]> Vehicles =
        new(Flags.Vehicle.Name) { HelpName = "ID", Description = "Watch only this aircraft. May be repeated. Default: all." };

    private static readonly Option<string> Timeline = new("--timeline")
    {
        HelpName = "FILE",
        Description = "Where timelines survive a restart. Default: a file for this broker in the state folder.",
    };

    private static readonly Option<string> Tiles = new("--tiles")
    {
        HelpName = "URL",
        Description = "Map tiles under the track, as http://HOST/{z}/{x}/{y}.png. Default: none.",
    };

    public static Command Create()
    {
        var command = new Command("ground", Help) { Mqtt, Port, Listen, Vehicles, Config, Timeline, Tiles };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var config = AircraftConfig.Load(parsed.GetValue(Config));
        var mqtt = config.Mqtt;
        var broker = Flags.ReadBroker(parsed, Mqtt) ?? mqtt.Broker
            ?? throw new InputException(new Place(Mqtt.Name), "no broker is named; write --mqtt mqtt://localhost, for example");
        var address = ReadAddress(parsed.GetValue(Listen));
        using var notes = new OperatorLog();
        var options = new GroundOptions(broker, new IPEndPoint(address, Flags.ReadPort(parsed, Port) ?? DefaultPort))
        {
            Token = ReadToken(isRequired: !IPAddress.IsLoopback(address)),
            Login = mqtt.OptionsFor(broker, Account, notes.Write).Login,
            Vehicles = [.. (parsed.GetValue(Vehicles) ?? []).Distinct().Select(id => VehicleId.Parse(id, new(Vehicles.Name)))],
            TimelinePath = parsed.GetValue(Timeline)
                ?? Path.Combine(config.StateFolder, $"ground-{Uri.EscapeDataString(broker.Host)}-{broker.Port}.db"),
            Tiles = parsed.GetValue(Tiles) is { } tiles ? MapTiles.Parse(tiles, new Place(Tiles.Name)) : null,
        };

        await using var station = await GroundStation.StartAsync(options, TimeProvider.System, notes.Write);
        notes.Write($"Ground station: {station.Address}");
        if (!IPAddress.IsLoopback(address))
        {
            notes.Write("warning: the page and its token travel unencrypted; use a network that you trust, or a TLS proxy");
        }

        await Task.Delay(Timeout.Infinite, interrupt).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitStatus.Done;
    }

    // The parser alone would take a port number such as 8080 for an address.
    private static IPAddress ReadAddress(string? text) => text is null or "localhost" ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address) && (text.Contains(':') || $"{address}" == text) ? address
        : throw new InputException(
            new Place(Listen.Name), $"'{text}' is not an IP address; write one of this computer's, or 0.0.0.0 for all");

    private static string? ReadToken(bool isRequired) => Environment.GetEnvironmentVariable(TokenVariable) switch
    {
        null or "" when isRequired => throw new InputException(
            new Place(Listen.Name), $"beyond loopback a token is required: set {TokenVariable}, say to `openssl rand -hex 12`"),
        null or "" => null,
        { Length: < ShortestToken } =>
            throw new InputException(new Place(TokenVariable), $"a token needs at least {ShortestToken} characters"),
        var token => token,
    };
}
