using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ReliabOnboard.Telemetry.Tests.Peers;

/// <summary>Mosquitto with the shipped configuration, moved to loopback ports and given accounts and certificates.</summary>
public sealed class SecureBroker : IAsyncLifetime
{
    public const string Password = "correct horse";

    internal TemporaryFolder Files { get; } = new();

    internal X509Certificate2 Authority { get; } = NewAuthority();

    internal Mosquitto Broker { get; private set; } = null!;

    internal int CertificatePort { get; } = Mosquitto.FreePort();

    internal int WebSocketPort { get; } = Mosquitto.FreePort();

    public async Task InitializeAsync()
    {
        Files.Write("ca.crt", Authority.ExportCertificatePem());
        Issue("broker", Authority);
        File.Copy(Repository.PathOf("config/mosquitto/reliab.acl"), Files.PathOf("reliab.acl"));
        using var hashing =
            new PeerProcess("mosquitto_passwd", "-U", Files.Write("passwords", $"scout:{Password}\nground:{Password}\n"));
        Assert.Equal(0, await hashing.ExitCodeAsync());
        Broker = await Mosquitto.StartAsync(port => File.ReadAllText(Repository.PathOf("config/mosquitto/reliab.conf"))
            .Replace("/etc/mosquitto/reliab", Files.Root)
            .Replace("listener 8883", $"listener {port} 127.0.0.1")
            .Replace("listener 8884", $"listener {CertificatePort} 127.0.0.1") + $"""
            listener {WebSocketPort} 127.0.0.1
            protocol websockets
            socket_domain ipv4
            certfile {Files.PathOf("broker.crt")}
            keyfile {Files.PathOf("broker.key")}
            """);
    }

    public Task DisposeAsync()
    {
        Broker.Dispose();
        Files.Dispose();
        return Task.CompletedTask;
    }

    internal static X509Certificate2 NewAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Authority {Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    /// <summary>Also writes NAME.crt and NAME.key.</summary>
    internal X509Certificate2 Issue(string name, X509Certificate2 authority, bool isIntermediate = false)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(
            isIntermediate ? X509BasicConstraintsExtension.CreateForCertificateAuthority() : names.Build());
        var validFor = TimeSpan.FromDays(isIntermediate ? 1.5 : 1);
        using var issued = request.Create(authority, DateTimeOffset.UtcNow - validFor, DateTimeOffset.UtcNow + validFor, [1]);
        Files.Write($"{name}.crt", issued.ExportCertificatePem());
        Files.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return issued.CopyWithPrivateKey(key);
    }

    internal Task<Subscriber> SubscribeAsync() =>
        Broker.SubscribeAsync("--cafile", Files.PathOf("ca.crt"), "-u", "ground", "-P", Password);
}
