using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Server;
using MQTTnet.Server.Internal.Adapter;

namespace ReliabOnboard.Telemetry.Broker;

/// <summary>
/// Mends two faults of MQTTnet's server. It turns away a client without an id, such as a plain mosquitto_sub. And a subscriber
/// that arrives while a retained message is being published gets it neither live nor retained.
/// </summary>
internal sealed class MendingListener : IMqttServerAdapter
{
    private readonly MqttTcpServerAdapter _tcp = new();
    private readonly SemaphoreSlim _turn = new(1);

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        _tcp.ClientHandler = channel => ClientHandler!(new MendingChannel(channel, _turn));
        return _tcp.StartAsync(options, logger);
    }

    public Task StopAsync() => _tcp.StopAsync();

    public void Dispose() => _tcp.Dispose();

    private sealed class MendingChannel(IMqttChannelAdapter inner, SemaphoreSlim turn) : IMqttChannelAdapter
    {
        private bool _hasTurn;

        public long BytesReceived => inner.BytesReceived;

        public long BytesSent => inner.BytesSent;

        public X509Certificate2 ClientCertificate => inner.ClientCertificate;

        public EndPoint LocalEndPoint => inner.LocalEndPoint;

        public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

        public bool IsSecureConnection => inner.IsSecureConnection;

        public MqttPacketFormatterAdapter PacketFormatterAdapter => inner.PacketFormatterAdapter;

        public async Task<MqttPacket?> ReceivePacketAsync(CancellationToken cancellationToken)
        {
            // The server asks for a client's next packet only when it has dealt with the last.
            EndTurn();
            var packet = await inner.ReceivePacketAsync(cancellationToken);
            if (packet is MqttConnectPacket { ClientId: null or "" } connect)
            {
                connect.ClientId = Guid.NewGuid().ToString();
            }
            else if (packet is MqttSubscribePacket or MqttPublishPacket { Retain: true })
            {
                await turn.WaitAsync(cancellationToken);
                _hasTurn = true;
            }

            return packet;
        }

        public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

        public Task DisconnectAsync(CancellationToken cancellationToken)
        {
            EndTurn();
            return inner.DisconnectAsync(cancellationToken);
        }

        public Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken) =>
            inner.SendPacketAsync(packet, cancellationToken);

        public void ResetStatistics() => inner.ResetStatistics();

        public void Dispose() => inner.Dispose();

        private void EndTurn()
        {
            if (Interlocked.Exchange(ref _hasTurn, false))
            {
                turn.Release();
            }
        }
    }
}
