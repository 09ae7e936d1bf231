using System.Buffers;
using System.Collections.Concurrent;
using System.Threading.Channels;
using MQTTnet;
using ReliabOnboard.Ground.Tracking;

namespace ReliabOnboard.Ground;

/// <summary>
/// Messages on their way to the fleet, in order. Reading risks is nearly all of the station's work, so one that has a newer one
/// behind it is skipped: a station that is short of time shows the present less often, and does not fall behind.
/// </summary>
internal sealed class Inbox
{
    private readonly Channel<MqttApplicationMessage> _waiting = Channel.CreateUnbounded<MqttApplicationMessage>();
    private readonly ConcurrentDictionary<string, MqttApplicationMessage> _newestRisk = [];

    public void Add(MqttApplicationMessage message)
    {
        if (IsRisk(message))
        {
            _newestRisk[message.Topic] = message;
        }

        _waiting.Writer.TryWrite(message);
    }

    public void Close() => _waiting.Writer.Complete();

    public async Task DeliverAsync(Fleet fleet)
    {
        await foreach (var message in _waiting.Reader.ReadAllAsync())
        {
            if (!IsRisk(message) || _newestRisk.TryRemove(KeyValuePair.Create(message.Topic, message)))
            {
                var payload = message.Payload;
                fleet.Receive(message.Topic, payload.IsSingleSegment ? payload.FirstSpan : payload.ToArray(), message.Retain);
            }
        }
    }

    private static bool IsRisk(MqttApplicationMessage message) => message.Topic.EndsWith("/risk", StringComparison.Ordinal);
}
