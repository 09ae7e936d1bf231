using MQTTnet;
using MQTTnet.Packets;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>
/// One connection, on which every exchange must be answered in time. TCP alone would take minutes to notice a dead link.
/// All failures come as <see cref="BrokerException"/>.
/// </summary>
internal sealed class BrokerConnection(IMqttClient client, int maxInFlight, TimeProvider time) : IDisposable
{
    /// <summary>With <see cref="PingInterval"/>, a stall is noticed within 4 s.</summary>
    public static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(3);

    public static readonly TimeSpan PingInterval = TimeSpan.FromSeconds(1);

    /// <summary>How many unacknowledged messages the broker accepts.</summary>
    public int MaxInFlight => maxInFlight;

    /// <summary>Messages leave in the order of the calls. Hand the task to <see cref="AnswerAsync"/>.</summary>
    public async Task SendAsync(MqttApplicationMessage message)
    {
        var result = await client.PublishAsync(message);
        if (!result.IsSuccess)
        {
            throw new BrokerException(
                $"the broker refuses messages on {message.Topic} ({result.ReasonCode}); check its access list", isRefusal: true);
        }
    }

    /// <summary>Hand the task to <see cref="AnswerAsync"/>.</summary>
    public async Task SubscribeAsync(List<MqttTopicFilter> filters)
    {
        var result = await client.SubscribeAsync(new MqttClientSubscribeOptions { TopicFilters = filters });
        if (result.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused)
        {
            throw new BrokerException(
                $"the broker refuses a subscription to {refused.TopicFilter.Topic} ({refused.ResultCode}); check its access list",
                isRefusal: true);
        }
    }

    public Task PingAsync(CancellationToken abandon) => AnswerAsync(client.PingAsync(abandon), abandon);

    /// <summary>A clean goodbye, after which the broker discards the will.</summary>
    public Task DisconnectAsync(CancellationToken abandon) =>
        AnswerAsync(client.DisconnectAsync(cancellationToken: abandon), abandon);

    public async Task AnswerAsync(Task exchange, CancellationToken abandon)
    {
        try
        {
            await exchange.WaitAsync(AnswerPatience, time, abandon);
        }
        catch (Exception error) when (error is not BrokerException)
        {
            abandon.ThrowIfCancellationRequested();
            throw new BrokerException(error is TimeoutException
                ? $"the link has stalled: no answer in {AnswerPatience.TotalSeconds} s"
                : "connection lost");
        }
    }

    public void Dispose() => client.Dispose();
}
