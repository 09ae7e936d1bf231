using System.Security.Cryptography.X509Certificates;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>Who we are, and whom we trust. Not a record: its text form would spell out the password.</summary>
internal sealed class BrokerLogin
{
    public const string UsernameVariable = "RELIAB_MQTT_USERNAME";
    public const string PasswordVariable = "RELIAB_MQTT_PASSWORD";

    public string? Username { get; init; }

    public string? Password { get; init; }

    /// <summary>The only authorities that may vouch for the broker. Null trusts the system's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    public X509Certificate2? ClientCertificate { get; init; }

    /// <summary>What leads from the client certificate to an authority that the broker knows.</summary>
    public X509Certificate2Collection? Intermediates { get; init; }
}
