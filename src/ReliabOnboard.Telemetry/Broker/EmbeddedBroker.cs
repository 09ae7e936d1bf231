using System.Net;
using MQTTnet.Server;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Broker;

/// <summary>A broker inside the process. It admits anyone, so it listens on loopback only.</summary>
internal sealed class EmbeddedBroker : IAsyncDisposable
{
    // The server drops whatever it has not yet forwarded when it stops, and offers no way to wait for that.
    private static readonly TimeSpan ForwardingTime = TimeSpan.FromMilliseconds(250);

    private readonly MqttServer _server;

    private EmbeddedBroker(MqttServer server, int port)
    {
        _server = server;
        Address = new BrokerAddress(IPAddress.Loopback.ToString(), port, UsesTls: false);
    }

    public BrokerAddress Address { get; }

    /// <param name="port">0 takes a free one.</param>
    /// <exception cref="System.Net.Sockets.SocketException">The port cannot be had.</exception>
    public static async Task<EmbeddedBroker> StartAsync(int port)
    {
        var options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(port)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .WithPersistentSessions()
            .Build();
        var server = new MqttServerFactory().CreateMqttServer(options, [new MendingListener()]);
        try
        {
            await server.StartAsync();
            return new EmbeddedBroker(server, options.DefaultEndpointOptions.Port);
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Task.Delay(ForwardingTime);
        await _server.StopAsync();
        _server.Dispose();
    }
}
