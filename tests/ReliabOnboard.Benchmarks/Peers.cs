using MQTTnet;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Benchmarks;

internal static class Peers
{
    /// <summary>By default Mosquitto holds a small message back until the one before it is acknowledged.</summary>
    public static Task<Mosquitto> StartBrokerAsync() =>
        Mosquitto.StartAsync(port => $"listener {port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true");

    public static async Task<IMqttClient> SubscribeAsync(Mosquitto broker, string filter, Action<string> hear)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += arrival =>
        {
            hear(arrival.ApplicationMessage.ConvertPayloadToString());
            return Task.CompletedTask;
        };
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.Port).Build());
        await client.SubscribeAsync(filter);
        return client;
    }
}
