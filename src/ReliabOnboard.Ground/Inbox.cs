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
internal sealed class Inbox(Fleet fleet)
{
    /// <summary>Over ten seconds of a thousand aircraft's messages.</summary>
    public const int MaxWaitingBytes = 32 << 20;

    // The client's objects around a topic and its payload.
    private const int OverheadBytes = 256;

    private readonly Channel<MqttApplicationMessage> _waiting = Channel.CreateUnbounded<MqttApplicationMessage>();
    private readonly ConcurrentDictionary<string, MqttApplicationMessage> _newestRisk = [];
    private long _waitingBytes;

    /// <summary>It cannot wait for room: the client would then queue without bound on our behalf.</summary>
    public void Add(MqttApplicationMessage message)
    {
        if (Interlocked.Read(ref _waitingBytes) > MaxWaitingBytes)
        {
            fleet.Refusals.Add(message.Topic, "messages come faster than the station can read them");
            return;
        }

        Interlocked.Add(ref _waitingBytes, SizeOf(message));
        if (IsRisk(message))
        {
            _newestRisk[message.Topic] = message;
        }

        _waiting.Writer.TryWrite(message);
    }

    public void Close() => _waiting.Writer.Complete();

    public async Task DeliverAsync()
    {
        await foreach (var message in _waiting.Reader.ReadAllAsync())
        {
            Interlocked.Add(ref _waitingBytes, -SizeOf(message));
            if (!IsRisk(message) || _newestRisk.TryRemove(KeyValuePair.Create(message.Topic, message)))
            {
                var payload = message.Payload;
                fleet.Receive(message.Topic, payload.IsSingleSegment ? payload.FirstSpan : payload.ToArray(), message.Retain);
            }
        }
    }

    private static long SizeOf(MqttApplicationMessage message) =>
        OverheadBytes + sizeof(char) * message.Topic.Length + message.Payload.Length;

    private static bool IsRisk(MqttApplicationMessage message) => message.Topic.EndsWith("/risk", StringComparison.Ordinal);
}
