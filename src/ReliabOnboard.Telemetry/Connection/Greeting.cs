using System.Buffers;
using MQTTnet;
using MQTTnet.Formatter;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>What a client says of itself as it connects.</summary>
internal sealed record Greeting(string ClientId)
{
    // The broker sends the will after one and a half times this without a word from us.
    private static readonly TimeSpan KeepAliveWithWill = TimeSpan.FromSeconds(5);

    /// <summary>What the broker publishes when we vanish.</summary>
    public MqttApplicationMessage? Will { get; init; }

    /// <summary>How long the broker keeps our subscriptions and their messages while we are away.</summary>
    public uint SessionExpiryS { get; init; }

    /// <summary>The largest packet that we take; 0 for any.</summary>
    public uint LargestPacketBytes { get; init; }

    public MqttClientOptions ToOptions(BrokerAddress address, BrokerLogin login, MqttProtocolVersion version, BrokerLimits limits)
    {
        var builder = new MqttClientOptionsBuilder()
            .WithTcpServer(address.Host, address.Port)
            .WithProtocolVersion(version)
            .WithClientId(ClientId)
            .WithCleanSession(SessionExpiryS == 0)
            .WithSessionExpiryInterval(SessionExpiryS);
        if (login.Username is not null)
        {
            builder.WithCredentials(login.Username, login.Password);
        }

        if (Will is not null)
        {
            builder.WithKeepAlivePeriod(KeepAliveWithWill)
                .WithWillTopic(Will.Topic)
                .WithWillPayload(Will.Payload.ToArray())
                .WithWillQualityOfServiceLevel(limits.Quality)
                .WithWillRetain(limits.Retains);
        }

        var options = builder.Build();
        options.MaximumPacketSize = LargestPacketBytes;

        // Under 3.1.1, what only version 5 can express is left out instead of refused.
        options.ValidateFeatures = false;
        return options;
    }
}
