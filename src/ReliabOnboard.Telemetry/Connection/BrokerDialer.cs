using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Formatter;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>Opens connections to one broker, and explains why when it cannot.</summary>
/// <param name="receive">Takes a subscriber's messages, which in a resumed session start with the connection.</param>
internal sealed class BrokerDialer(
    BrokerAddress address, BrokerLogin login, TimeProvider time, Action<MqttApplicationMessage>? receive = null)
{
    // How a broker that knows only MQTT 3.1.1 turns down a later version.
    private const MqttClientConnectResultCode UnacceptableProtocolVersion = (MqttClientConnectResultCode)1;

    private string? _certificateFault;

    /// <param name="options">Holds what is particular to the caller: the client id, the will and the keep-alive.</param>
    /// <exception cref="BrokerException">The attempt failed.</exception>
    public async Task<BrokerConnection> ConnectAsync(
        MqttClientOptionsBuilder options, TimeSpan patience, CancellationToken abandon)
    {
        using var timeout = new CancellationTokenSource(patience, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, abandon);
        var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += arrival =>
        {
            receive?.Invoke(arrival.ApplicationMessage);
            return Task.CompletedTask;
        };
        _certificateFault = null;
        try
        {
            // Version 5 first, since only it tells us when a publication is refused.
            var result = await client.ConnectAsync(Complete(options, MqttProtocolVersion.V500), either.Token);
            if (result.ResultCode is MqttClientConnectResultCode.UnsupportedProtocolVersion or UnacceptableProtocolVersion)
            {
                result = await client.ConnectAsync(Complete(options, MqttProtocolVersion.V311), either.Token);
            }

            return result.ResultCode == MqttClientConnectResultCode.Success
                ? new BrokerConnection(client, result.ReceiveMaximum is > 0 and var limit ? limit : ushort.MaxValue, time)
                : throw new BrokerException(ExplainRefusal(result.ResultCode), isRefusal: true);
        }
        catch (Exception error)
        {
            client.Dispose();
            abandon.ThrowIfCancellationRequested();
            throw error is BrokerException refusal ? refusal
                : timeout.IsCancellationRequested ? new BrokerException($"unreachable: no answer in {patience.TotalSeconds} s")
                : Explain(error);
        }
    }

    private MqttClientOptions Complete(MqttClientOptionsBuilder options, MqttProtocolVersion version)
    {
        options.WithTcpServer(address.Host, address.Port).WithProtocolVersion(version).WithoutPacketFragmentation();
        if (login.Username is not null)
        {
            options.WithCredentials(login.Username, login.Password);
        }

        // A private authority publishes no revocation list, and an aircraft could seldom reach a public one.
        var complete = options.WithTlsOptions(new MqttClientTlsOptions
        {
            UseTls = address.UsesTls,
            TargetHost = address.Host,
            TrustChain = login.Authorities,
            RevocationMode = X509RevocationMode.NoCheck,
            CertificateValidationHandler = Judge,
            ClientCertificatesProvider = login.ClientCertificate is { } own ? new DefaultMqttCertificatesProvider([own]) : null,
        }).Build();

        // Under 3.1.1, what only version 5 can express is left out instead of refused.
        complete.ValidateFeatures = false;
        return complete;
    }

    // The verdict is the platform's. We only keep its reason, which the exception that follows leaves out.
    private bool Judge(MqttClientCertificateValidationEventArgs certificate)
    {
        var faults = certificate.Chain?.ChainStatus.Select(status => status.Status).ToList() ?? [];
        _certificateFault = certificate.SslPolicyErrors switch
        {
            SslPolicyErrors.None => null,
            SslPolicyErrors.RemoteCertificateNameMismatch => $"it was not issued for '{address.Host}'",
            _ when faults is [X509ChainStatusFlags.NotTimeValid] =>
                "it has expired or is not valid yet; check this computer's clock",
            _ => "no authority that we trust has signed it; check ca_file",
        };
        return certificate.SslPolicyErrors == SslPolicyErrors.None;
    }

    private string ExplainRefusal(MqttClientConnectResultCode code) =>
        code is not (MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized)
            ? $"the broker refused the connection ({code})"
            : login.Username is not null ? $"login refused: wrong user name or password for '{login.Username}'"
            : login.ClientCertificate is not null ? "login refused: the client certificate is not authorised"
            : "login refused: the broker wants a user name and password";

    private BrokerException Explain(Exception error)
    {
        if (_certificateFault is not null)
        {
            return new BrokerException($"the broker's certificate is not trusted: {_certificateFault}", isRefusal: true);
        }

        if (error.GetBaseException() is ArgumentException unusable)
        {
            return new BrokerException($"cannot connect: {unusable.Message}", isRefusal: true);
        }

        if (error is not MqttConnectingFailedException
            && error.GetBaseException() is SocketException socket
            && socket.SocketErrorCode is not (SocketError.ConnectionReset or SocketError.Shutdown or SocketError.NotConnected))
        {
            return new BrokerException($"unreachable: {new SocketException((int)socket.SocketErrorCode).Message}");
        }

        // In TLS 1.3 a broker that dislikes our certificate just hangs up after the handshake.
        var hint = !address.UsesTls ? "if it expects TLS, write mqtts://"
            : login.ClientCertificate is null ? "it may want a client certificate, or not speak TLS on this port"
            : "it may not trust our client certificate, or not speak TLS on this port";
        return new BrokerException($"the broker hung up; {hint}", isRefusal: address.UsesTls);
    }
}
