using MQTTnet;
using MQTTnet.Packets;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>
/// One connection, on which every exchange must be answered in time. TCP alone would take minutes to notice a dead link.
/// All failures come as <see cref="BrokerException"/>.
/// </summary>
internal sealed class BrokerConnection(IMqttClient client, BrokerLimits limits, TimeSpan firstRoundTrip, TimeProvider time)
    : IDisposable
{
    public static readonly TimeSpan PingInterval = TimeSpan.FromSeconds(1);

    // AWS IoT refuses a SUBSCRIBE with more.
    private const int FiltersAtOnce = 8;

    private readonly RoundTrip _roundTrip = new(firstRoundTrip);
    private readonly Lock _lock = new();
    private Task _ping = Task.CompletedTask;
    private Task? _nextPing;

    public BrokerLimits Limits => limits;

    /// <summary>Messages leave in the order of the calls. Hand the task to <see cref="AnswerAsync"/>.</summary>
    public async Task SendAsync(MqttApplicationMessage message)
    {
        // Even a risk asks for an answer: without one, publishing reports success over a dead link for ever.
        (message.QualityOfServiceLevel, message.Retain) = (limits.Quality, message.Retain && limits.Retains);
        var sentAt = time.GetTimestamp();
        var result = await client.PublishAsync(message);
        if (!result.IsSuccess)
        {
            throw new BrokerException(
                $"the broker refuses messages on {message.Topic} ({result.ReasonCode}); check its access list", isRefusal: true);
        }

        if (limits.Acknowledges)
        {
            _roundTrip.Note(time.GetElapsedTime(sentAt));
        }
        else
        {
            await PingAfterAllSentAsync();
        }
    }

    public async Task SubscribeAsync(IEnumerable<MqttTopicFilter> filters, CancellationToken abandon)
    {
        foreach (var answer in filters.Chunk(FiltersAtOnce).Select(SubscribeAsync).ToList())
        {
            await AnswerAsync(answer, abandon);
        }
    }

    public Task PingAsync(CancellationToken abandon) => AnswerAsync(PingAfterAllSentAsync(), abandon);

    /// <summary>A clean goodbye, after which the broker discards the will.</summary>
    public Task DisconnectAsync(CancellationToken abandon) =>
        AnswerAsync(client.DisconnectAsync(cancellationToken: abandon), abandon);

    public async Task AnswerAsync(Task exchange, CancellationToken abandon)
    {
        var patience = _roundTrip.Patience;
        try
        {
            await exchange.WaitAsync(patience, time, abandon);
        }
        catch (Exception error) when (error is not BrokerException)
        {
            abandon.ThrowIfCancellationRequested();
            throw new BrokerException(
                error is TimeoutException ? $"the link has stalled: no answer in {patience.TotalSeconds:0} s"
                    : "connection lost");
        }
    }

    public void Dispose() => client.Dispose();

    private async Task SubscribeAsync(MqttTopicFilter[] batch)
    {
        var result = await client.SubscribeAsync(new MqttClientSubscribeOptions { TopicFilters = [.. batch] });
        if (result.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused)
        {
            throw new BrokerException(
                $"the broker refuses a subscription to {refused.TopicFilter.Topic} ({refused.ResultCode}); check its access list",
                isRefusal: true);
        }
    }

    // Its answer shows that the broker has read all before it. Pings have no number, so only one may be on its way.
    private Task PingAfterAllSentAsync()
    {
        lock (_lock)
        {
            return _nextPing ??= _ping = PingAfterAsync(_ping);
        }
    }

    private async Task PingAfterAsync(Task earlier)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        lock (_lock)
        {
            _nextPing = null;
        }

        var sentAt = time.GetTimestamp();
        await client.PingAsync();
        _roundTrip.Note(time.GetElapsedTime(sentAt));
    }
}
