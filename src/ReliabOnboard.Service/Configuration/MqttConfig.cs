using ReliabOnboard.InputFiles;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service.Configuration;

/// <summary>The <c>mqtt</c> section. The files that it names are opened only to publish, so a replay needs no secrets.</summary>
internal sealed record MqttConfig
{
    private enum ProfileName { Full, Thin }

    public BrokerAddress? Broker { get; private init; }

    private LinkProfile Profile { get; init; } = LinkProfile.Full;

    private bool SendsPosition { get; init; } = true;

    private string? Username { get; init; }

    private ConfiguredPath? PasswordFile { get; init; }

    private ConfiguredPath? CaFile { get; init; }

    private ConfiguredPath? CertificateFile { get; init; }

    private ConfiguredPath? KeyFile { get; init; }

    public static MqttConfig Read(YamlValue section, string folder)
    {
        if (section.Entries().Where(entry => entry.Key.Text().ToLowerInvariant() is "password").ToList() is [var secret, ..])
        {
            throw secret.Key.Error(
                $"keep the password out of this file: use password_file, or set {BrokerLogin.PasswordVariable}");
        }

        var fields = section.Fields(
            "url", "profile", "position", "username", "password_file", "ca_file", "certificate_file", "key_file");
        var profile = fields.Optional("profile")?.Choice<ProfileName>("profile");
        var config = new MqttConfig
        {
            Broker = fields.Optional("url") is { } url ? BrokerAddress.Parse(url.Text(), url.Place) : null,
            Profile = profile == ProfileName.Thin ? LinkProfile.Thin : LinkProfile.Full,
            SendsPosition = fields.Optional("position")?.Flag() ?? true,
            Username = fields.Optional("username")?.Text(),
            PasswordFile = ConfiguredPath.Read(fields.Optional("password_file"), folder),
            CaFile = ConfiguredPath.Read(fields.Optional("ca_file"), folder),
            CertificateFile = ConfiguredPath.Read(fields.Optional("certificate_file"), folder),
            KeyFile = ConfiguredPath.Read(fields.Optional("key_file"), folder),
        };
        if (config is { KeyFile: { } key, CertificateFile: null })
        {
            throw new InputException(key.Place, "key_file needs a certificate_file");
        }

        config.RefuseCertificatesWithoutTls(config.Broker);
        return config;
    }

    /// <summary>
    /// Reads the secrets. They belong to the configured broker, and are not shown to another that a flag names.
    /// </summary>
    public TelemetryOptions OptionsFor(BrokerAddress broker, VehicleId vehicle, Action<string> log)
    {
        var isOwn = Broker is null || (Broker.Host, Broker.UsesTls) == (broker.Host, broker.UsesTls);
        if (!isOwn && (PasswordFile ?? CertificateFile ?? CaFile) is not null)
        {
            log($"note: the configured login and certificates are for {Broker}, and are not used for {broker}");
        }

        var login = (isOwn ? this : new MqttConfig()).LoadLogin(broker, vehicle);
        if (login.Password is not null && broker is { UsesTls: false, IsLoopback: false })
        {
            log($"warning: {broker}: the password travels unencrypted; use {broker.TlsScheme}://");
        }

        return new TelemetryOptions(broker, vehicle) { Login = login, Profile = Profile, SendsPosition = SendsPosition };
    }

    private static string? FromEnvironment(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private BrokerLogin LoadLogin(BrokerAddress broker, VehicleId vehicle)
    {
        RefuseCertificatesWithoutTls(broker);
        var password =
            FromEnvironment(BrokerLogin.PasswordVariable) ?? (PasswordFile is null ? null : SecretFiles.Password(PasswordFile));
        return new BrokerLogin
        {
            Username =
                FromEnvironment(BrokerLogin.UsernameVariable) ?? Username ?? (password is null ? null : vehicle.ToString()),
            Password = password,
            Authorities = CaFile is null ? null : SecretFiles.Certificates(CaFile),
            ClientCertificate =
                CertificateFile is null ? null : SecretFiles.Identity(CertificateFile, KeyFile ?? CertificateFile),
            Intermediates = CertificateFile is null ? null : [.. SecretFiles.Certificates(CertificateFile).Skip(1)],
        };
    }

    private void RefuseCertificatesWithoutTls(BrokerAddress? broker)
    {
        if (broker is { UsesTls: false } && (CaFile ?? CertificateFile) is { } file)
        {
            throw new InputException(
                file.Place, $"certificates need TLS, but the broker is {broker}; write {broker.TlsScheme}://");
        }
    }
}
