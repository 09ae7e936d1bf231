using MQTTnet;
using MQTTnet.Protocol;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Payloads;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Telemetry.Publishing;

/// <param name="OutboxNumber">Set for an event, which stays in the outbox until the broker acknowledges it.</param>
internal readonly record struct Outgoing(MqttApplicationMessage Message, long? OutboxNumber = null);

/// <summary>Everything that waits for the broker, between the thread that posts and the one that sends. It does no I/O.</summary>
internal sealed class Mailbox(Topics topics, LinkProfile profile, Outbox outbox, TimeProvider time)
{
    private readonly Lock _lock = new();
    private readonly Signal _changed = new();

    // The cryptographic generator would load OpenSSL, and with it 4 MB that a plain connection does not need.
    private readonly string _bootId = Guid.NewGuid().ToString("N")[^16..];
    private readonly FoldedState _state = new();
    private readonly RiskQueue _risks = new(profile);
    private readonly long _start = time.GetTimestamp();
    private bool _stateIsDue;
    private long _statusSeq;
    private long _stateSeq;
    private long _riskSeq;
    private long _eventSeq;

    /// <summary>Completes when something is next posted or acknowledged.</summary>
    public Task NextChange => _changed.Next;

    public bool IsFull
    {
        get
        {
            lock (_lock)
            {
                return _risks.IsFull || outbox.Count >= outbox.Capacity;
            }
        }
    }

    public void Post(MonitorEvent happening)
    {
        lock (_lock)
        {
            if (happening is RiskEvent risk)
            {
                _risks.Add(risk);
            }
            else if (happening is not SummaryEvent)
            {
                outbox.Add(Payload.Of(happening, new Stamp(_bootId, ++_eventSeq)));
                _risks.NoteChange();
            }

            _stateIsDue |= _state.Apply(happening);
        }

        _changed.Set();
    }

    /// <param name="change">Returns whether it has changed anything.</param>
    public void ChangeState(Func<FoldedState, bool> change)
    {
        lock (_lock)
        {
            _stateIsDue |= change(_state) && _state.Components.Count > 0;
        }

        _changed.Set();
    }

    /// <summary>The two statuses of one connection. Offline has the higher number, as it comes later.</summary>
    public (MqttApplicationMessage Online, MqttApplicationMessage Offline) NextStatuses() => (
        Message(topics.Status, Payload.OfStatus(online: true, new Stamp(_bootId, ++_statusSeq)), retain: true),
        Message(topics.Status, Payload.OfStatus(online: false, new Stamp(_bootId, ++_statusSeq)), retain: true));

    /// <summary>
    /// Makes the present state and risk due again: they may not have arrived, or the broker may have forgotten them.
    /// </summary>
    public void Refresh()
    {
        lock (_lock)
        {
            _stateIsDue = _state.Components.Count > 0;
            _risks.KeepNewestOnly();
        }
    }

    /// <summary>What to send next: the present first, then some of the past.</summary>
    /// <param name="eventsSentUpTo">The last outbox number that has gone out on this connection.</param>
    public List<Outgoing> TakeRound(long eventsSentUpTo)
    {
        List<Outgoing> round = [];
        RiskEvent[] risks;
        lock (_lock)
        {
            if (_stateIsDue)
            {
                round.Add(new(Message(topics.State, Payload.OfState(_state, new Stamp(_bootId, ++_stateSeq)), retain: true)));
                _stateIsDue = false;
            }

            risks = _risks.TakeAll();
        }

        var sentS = time.GetElapsedTime(_start).TotalSeconds;
        round.AddRange(risks.Select(
            risk => new Outgoing(Message(topics.Risk, Payload.Of(risk, new Stamp(_bootId, ++_riskSeq, sentS)), retain: true))));
        round.AddRange(outbox.Oldest(profile.EventsPerRound, above: eventsSentUpTo).Select(
            entry => new Outgoing(Message(topics.Events, entry.Payload, retain: false), entry.Number)));
        return round;
    }

    public void Acknowledge(Outgoing delivered)
    {
        if (delivered.OutboxNumber is { } number)
        {
            outbox.AcknowledgeUpTo(number);
        }

        _changed.Set();
    }

    // Even a risk asks for an acknowledgement: without one, publishing reports success over a dead link for ever.
    private static MqttApplicationMessage Message(string topic, byte[] payload, bool retain) => new()
    {
        Topic = topic,
        PayloadSegment = payload,
        Retain = retain,
        QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
    };
}
