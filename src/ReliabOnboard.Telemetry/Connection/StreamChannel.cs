using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Channel;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Diagnostics.PacketInspection;
using MQTTnet.Formatter;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>Lets MQTTnet's client talk over a stream that is already open.</summary>
/// <param name="tcp">The lowest layer of <paramref name="stream"/>. Closing it waits for nobody.</param>
internal sealed class StreamChannel(Stream stream, Stream tcp) : IMqttChannel, IMqttClientAdapterFactory
{
    public X509Certificate2? ClientCertificate => null;

    public EndPoint? LocalEndPoint => null;

    public EndPoint? RemoteEndPoint => null;

    public bool IsSecureConnection => false;

    public IMqttChannelAdapter CreateClientAdapter(
        MqttClientOptions options, MqttPacketInspector packetInspector, IMqttNetLogger logger)
    {
        var buffer = new MqttBufferWriter(options.WriterBufferSize, options.WriterBufferSizeMax);
        return new MqttChannelAdapter(this, new MqttPacketFormatterAdapter(options.ProtocolVersion, buffer), logger)
        {
            AllowPacketFragmentation = false,
        };
    }

    public Task ConnectAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task DisconnectAsync(CancellationToken cancellationToken) => tcp.DisposeAsync().AsTask();

    public Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        stream.ReadAsync(buffer, offset, count, cancellationToken);

    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken) =>
        stream.WriteAsync(buffer.IsSingleSegment ? buffer.First : buffer.ToArray(), cancellationToken).AsTask();

    public void Dispose()
    {
        tcp.Dispose();
        stream.Dispose();
    }
}
