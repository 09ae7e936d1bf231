using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Formatter;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>Opens connections to one broker, and explains why when it cannot.</summary>
/// <param name="receive">Takes a subscriber's messages, which in a resumed session start with the connection.</param>
internal sealed class BrokerDialer(
    BrokerAddress address, BrokerLogin login, TimeProvider time, Action<MqttApplicationMessage>? receive = null)
{
    /// <summary>
    /// TCP, TLS 1.2, WebSocket and MQTT take five round trips, each of up to 4 s, and certificates take time too.
    /// </summary>
    public static readonly TimeSpan SlowLinkPatience = TimeSpan.FromSeconds(25);

    // How a broker that knows only MQTT 3.1.1 turns down a later version.
    private const MqttClientConnectResultCode UnacceptableProtocolVersion = (MqttClientConnectResultCode)1;

    private bool _isSlow;

    /// <param name="patience">Is raised for good once it has run out on a broker that could be reached.</param>
    /// <exception cref="BrokerException">The attempt failed.</exception>
    public async Task<BrokerConnection> ConnectAsync(Greeting greeting, TimeSpan patience, CancellationToken abandon)
    {
        // Version 5 first, since only it tells us when a publication is refused.
        var (version, limits) = (MqttProtocolVersion.V500, new BrokerLimits());
        while (true)
        {
            var (connection, code) = await TryAsync(greeting, version, limits, patience, abandon);
            switch (code)
            {
                case MqttClientConnectResultCode.Success:
                    return connection!;
                case null or MqttClientConnectResultCode.UnsupportedProtocolVersion or UnacceptableProtocolVersion
                    when version == MqttProtocolVersion.V500:
                    version = MqttProtocolVersion.V311;
                    break;
                case MqttClientConnectResultCode.RetainNotSupported when limits.Retains:
                    limits = limits with { Retains = false };
                    break;
                case MqttClientConnectResultCode.QoSNotSupported when limits.Acknowledges:
                    limits = limits with { Acknowledges = false };
                    break;
                default:
                    throw code is { } refusal ? new BrokerException(ExplainRefusal(refusal), isRefusal: true) : HungUp();
            }
        }
    }

    // The code is null if the broker hung up.
    private async Task<(BrokerConnection?, MqttClientConnectResultCode?)> TryAsync(
        Greeting greeting, MqttProtocolVersion version, BrokerLimits limits, TimeSpan patience, CancellationToken abandon)
    {
        using var timeout = new CancellationTokenSource(patience, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, abandon);
        (Stream? tcp, IMqttClient? client, BrokerConnection? connection) = (null, null, null);
        try
        {
            tcp = await BrokerStream.ReachAsync(address, either.Token);
            if (_isSlow)
            {
                timeout.CancelAfter(patience = SlowLinkPatience);
            }

            client = NewClient(new StreamChannel(await BrokerStream.ShakeHandsAsync(tcp, address, login, either.Token), tcp));
            var askedAt = time.GetTimestamp();
            var answer = await client.ConnectAsync(greeting.ToOptions(address, login, version, limits), either.Token);
            if (answer.ResultCode == MqttClientConnectResultCode.Success)
            {
                limits = version == MqttProtocolVersion.V500 ? limits.NarrowedBy(answer) : limits;
                connection = new BrokerConnection(client, limits, time.GetElapsedTime(askedAt), time);
            }

            return (connection, answer.ResultCode);
        }
        catch (Exception error) when (error is not BrokerException)
        {
            abandon.ThrowIfCancellationRequested();
            _isSlow |= timeout.IsCancellationRequested && tcp is not null;
            var failure = timeout.IsCancellationRequested
                ? new BrokerException($"unreachable: no answer in {patience.TotalSeconds} s")
                : Explain(error, wasReached: tcp is not null);
            return failure is null ? (null, null) : throw failure;
        }
        finally
        {
            if (connection is null)
            {
                client?.Dispose();
                tcp?.Dispose();
            }
        }
    }

    // Null if the broker hung up.
    private static BrokerException? Explain(Exception error, bool wasReached) => error.GetBaseException() switch
    {
        ArgumentException unusable => new($"cannot connect: {unusable.Message}", isRefusal: true),
        SocketException socket when !wasReached =>
            new($"unreachable: {new SocketException((int)socket.SocketErrorCode).Message}"),
        _ => null,
    };

    private IMqttClient NewClient(StreamChannel channel)
    {
        var client = new MqttClientFactory().CreateMqttClient(channel);
        client.ApplicationMessageReceivedAsync += arrival =>
        {
            receive?.Invoke(arrival.ApplicationMessage);
            return Task.CompletedTask;
        };
        return client;
    }

    private string ExplainRefusal(MqttClientConnectResultCode code) =>
        code is not (MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized)
            ? $"the broker refused the connection ({code})"
            : login.Username is not null ? $"login refused: wrong user name or password for '{login.Username}'"
            : login.ClientCertificate is not null ? "login refused: the client certificate is not authorised"
            : "login refused: the broker wants a user name and password";

    // In TLS 1.3 a broker that dislikes our certificate just hangs up after the handshake.
    private BrokerException HungUp()
    {
        var hint = !address.UsesTls ? $"if it expects TLS, write {address.TlsScheme}://"
            : login.ClientCertificate is null ? "it may want a client certificate, or not speak TLS on this port"
            : "it may not trust our client certificate, or not speak TLS on this port";
        return new BrokerException($"the broker hung up; {hint}", isRefusal: address.UsesTls);
    }
}
