using System.Net;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Telemetry.Connection;

internal sealed record BrokerAddress(string Host, int Port, bool UsesTls)
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    /// <summary>Null for MQTT straight over TCP.</summary>
    public string? WebSocketPath { get; init; }

    public string Authority => $"{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}";

    /// <summary>What to write for the same kind of connection with TLS.</summary>
    public string TlsScheme => (this with { UsesTls = true }).Scheme;

    private string Scheme => $"{(WebSocketPath is null ? "mqtt" : "ws")}{(UsesTls ? "s" : "")}";

    public bool IsLoopback => Host == "localhost" || (IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>No message repeats the text, which might hold a password.</summary>
    public static BrokerAddress Parse(string text, Place place)
    {
        if (text.Contains('@'))
        {
            throw new InputException(
                place,
                "a broker address must not hold a user name or password, which others could read; "
                + $"set {BrokerLogin.UsernameVariable} and {BrokerLogin.PasswordVariable}, "
                + "or username and password_file under mqtt");
        }

        return (Uri.TryCreate(text, UriKind.Absolute, out var url) ? url : null) switch
        {
            null or { Host: "" } or { Port: 0 } or { Query: not "" } or { Fragment: not "" } => throw NotAnAddress(place),
            { Scheme: "mqtt", AbsolutePath: "/" or "" } => new(url!.IdnHost, url.Port > 0 ? url.Port : PlainPort, UsesTls: false),
            { Scheme: "mqtts", AbsolutePath: "/" or "" } => new(url!.IdnHost, url.Port > 0 ? url.Port : TlsPort, UsesTls: true),
            { Scheme: "ws" or "wss" } => new(url!.IdnHost, url.Port, url.Scheme == "wss") { WebSocketPath = url.AbsolutePath },
            _ => throw NotAnAddress(place),
        };
    }

    public override string ToString() => $"{Scheme}://{Authority}{WebSocketPath}";

    private static InputException NotAnAddress(Place place) => new(
        place, "not a broker address; write mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS, or ws:// or wss:// with a path");
}
