using MQTTnet;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using ReliabOnboard.Ground.Tracking;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Ground;

/// <summary>Keeps a subscription to the broker, and feeds the fleet from it.</summary>
internal sealed class FleetSubscriber(GroundOptions options, string stationId, Fleet fleet, TimeProvider time, Action<string> log)
{
    // The broker keeps our events this long while we are away: more than a flight.
    private const uint SessionExpiryS = 3600;

    // Above the fleet's own limit, so that a message that is merely too large is counted and not hidden by the broker.
    private const uint LargestPacketBytes = 4 * Fleet.MaxPayloadBytes;

    private static readonly TimeSpan ConnectPatience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    // Retained messages come at once, and a live aircraft's risk every 3 s at least.
    private static readonly TimeSpan OddSilence = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource _firstAttempt = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Inbox _inbox = new(fleet);
    private BrokerException? _outage;
    private long _received;

    public Task FirstAttempt => _firstAttempt.Task;

    public async Task RunAsync(CancellationToken stop)
    {
        var dialer = new BrokerDialer(options.Broker, options.Login, time, Receive);
        var delivering = _inbox.DeliverAsync();
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ListenAsync(dialer, stop);
            }
            catch (BrokerException failure)
            {
                Report(failure);
                await Task.Delay(Retry, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                break;
            }
        }

        _inbox.Close();
        await delivering;
    }

    // Only events are worth queueing while we are away. A queued risk would arrive looking fresh.
    private static MqttTopicFilter[] FiltersOf(Topics topics) =>
    [
        new() { Topic = topics.Events, QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce },
        new() { Topic = topics.Status },
        new() { Topic = topics.State },
        new() { Topic = topics.Risk },
    ];

    private void Receive(MqttApplicationMessage message)
    {
        Interlocked.Increment(ref _received);
        fleet.Hint = null;
        _inbox.Add(message);
    }

    private async Task ListenAsync(BrokerDialer dialer, CancellationToken stop)
    {
        var greeting = new Greeting($"reliab.ground.{stationId}")
        {
            SessionExpiryS = SessionExpiryS,
            LargestPacketBytes = LargestPacketBytes,
        };
        using var connection = await dialer.ConnectAsync(greeting, ConnectPatience, stop);
        var filters = options.Vehicles.DefaultIfEmpty().SelectMany(vehicle => FiltersOf(new Topics(vehicle)));
        await connection.SubscribeAsync(filters, stop);
        Report(failure: null);
        var subscribedAt = time.GetTimestamp();
        while (true)
        {
            if (Interlocked.Read(ref _received) == 0 && fleet.Hint is null && time.GetElapsedTime(subscribedAt) > OddSilence)
            {
                ExplainSilence();
            }

            // On a busy link a ping would queue behind the fleet's messages, which prove as much as its answer.
            var before = Interlocked.Read(ref _received);
            await Task.Delay(BrokerConnection.PingInterval, time, stop);
            if (Interlocked.Read(ref _received) == before)
            {
                await connection.PingAsync(stop);
            }
        }
    }

    // Mosquitto grants any subscription, and then withholds what its access list denies without a word.
    private void ExplainSilence()
    {
        var account = options.Login.Username is { } name ? $"'{name}'" : "this station";
        var hint = "connected, but nothing has come. Either no aircraft has reported, "
            + $"or the broker's access list does not let {account} read {new Topics(null).Risk}";
        fleet.Hint = hint;
        log($"note: {options.Broker}: {hint}");
    }

    private void Report(BrokerException? failure)
    {
        fleet.BrokerTrouble = failure is null ? null : $"{options.Broker}: {failure.Message}";
        if (failure is null && _outage is not null)
        {
            log($"note: {options.Broker}: connected");
        }
        else if (failure is not null && failure.IsNewsAfter(_outage))
        {
            log($"warning: {fleet.BrokerTrouble}. The ground station keeps trying.");
        }

        _outage = failure is null || failure.IsNewsAfter(_outage) ? failure : _outage;
        _firstAttempt.TrySetResult();
    }
}
