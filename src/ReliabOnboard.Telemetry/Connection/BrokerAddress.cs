using System.Net;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Telemetry.Connection;

internal sealed record BrokerAddress(string Host, int Port, bool UsesTls)
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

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

        if (!Uri.TryCreate(text, UriKind.Absolute, out var url)
            || url is not { Scheme: "mqtt" or "mqtts", Host: not "", Port: not 0, PathAndQuery: "/" or "", Fragment: "" })
        {
            throw new InputException(place, "not a broker address; write mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS");
        }

        var usesTls = url.Scheme == "mqtts";
        return new BrokerAddress(url.IdnHost, url.Port > 0 ? url.Port : usesTls ? TlsPort : PlainPort, usesTls);
    }

    public override string ToString() => $"{(UsesTls ? "mqtts" : "mqtt")}://{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}";
}
