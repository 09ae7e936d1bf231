using System.Net.Security;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Cryptography.X509Certificates;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>
/// The layers under MQTT: TCP, TLS and WebSocket. MQTTnet's own send no intermediate certificates, and take no private
/// authority for a WebSocket.
/// </summary>
internal static class BrokerStream
{
    public static async Task<Stream> ReachAsync(BrokerAddress address, CancellationToken abandon)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, abandon);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <exception cref="BrokerException">The broker's certificate is not trusted, or it offers no WebSocket there.</exception>
    public static async Task<Stream> ShakeHandsAsync(
        Stream tcp, BrokerAddress address, BrokerLogin login, CancellationToken abandon)
    {
        var stream = address.UsesTls ? await SecureAsync(tcp, address.Host, login, abandon) : tcp;
        return address.WebSocketPath is null ? stream : await UpgradeAsync(stream, address, abandon);
    }

    private static async Task<Stream> SecureAsync(Stream tcp, string host, BrokerLogin login, CancellationToken abandon)
    {
        // A private authority publishes no revocation list, and an aircraft could seldom reach a public one.
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck };
        if (login.Authorities is { } authorities)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(authorities);
        }

        string? fault = null;
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = host,
            CertificateChainPolicy = policy,
            ClientCertificateContext = login.ClientCertificate is { } own
                ? SslStreamCertificateContext.Create(own, login.Intermediates, offline: true)
                : null,

            // The verdict is the platform's. We only keep its reason, which the exception that follows leaves out.
            RemoteCertificateValidationCallback = (_, _, chain, errors) => (fault = FaultOf(errors, chain, host)) is null,
        };
        var tls = new SslStream(tcp);
        try
        {
            await tls.AuthenticateAsClientAsync(options, abandon);
            return tls;
        }
        catch when (fault is not null)
        {
            throw new BrokerException($"the broker's certificate is not trusted: {fault}", isRefusal: true);
        }
    }

    private static string? FaultOf(SslPolicyErrors errors, X509Chain? chain, string host) => errors switch
    {
        SslPolicyErrors.None => null,
        SslPolicyErrors.RemoteCertificateNameMismatch => $"it was not issued for '{host}'",
        _ when chain?.ChainStatus is [{ Status: X509ChainStatusFlags.NotTimeValid }] =>
            "it has expired or is not valid yet; check this computer's clock",
        _ => "no authority that we trust has signed it; check ca_file",
    };

    private static async Task<Stream> UpgradeAsync(Stream stream, BrokerAddress address, CancellationToken abandon)
    {
        var socket = new ClientWebSocket();
        socket.Options.AddSubProtocol("mqtt");
        socket.Options.KeepAliveInterval = TimeSpan.Zero;
        socket.Options.CollectHttpResponseDetails = true;
        using var overOurStream = new HttpMessageInvoker(
            new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, ConnectCallback = (_, _) => new(stream) });
        try
        {
            await socket.ConnectAsync(new Uri($"ws://{address.Authority}{address.WebSocketPath}"), overOurStream, abandon);
        }
        catch (WebSocketException) when (socket.HttpStatusCode != 0)
        {
            throw new BrokerException(
                $"no MQTT over WebSocket here (HTTP {(int)socket.HttpStatusCode}); check the path, often /mqtt", isRefusal: true);
        }

        return WebSocketStream.Create(socket, WebSocketMessageType.Binary, ownsWebSocket: false);
    }
}
