using MQTTnet;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Payloads;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>Everything that waits for the broker, between the thread that posts and the one that sends. It does no I/O.</summary>
/// <param name="warn">Hears what the broker's limits leave out.</param>
internal sealed class Mailbox(Topics topics, LinkProfile profile, Outbox outbox, TimeProvider time, Action<string> warn)
{
    private readonly Lock _lock = new();
    private readonly Signal _changed = new();

    // The cryptographic generator would load OpenSSL, and with it 4 MB that a plain connection does not need.
    private readonly string _bootId = Guid.NewGuid().ToString("N")[^16..];
    private readonly FoldedState _state = new();
    private readonly RiskQueue _risks = new(profile);
    private readonly long _start = time.GetTimestamp();
    private bool _stateIsDue;
    private bool _manoeuvreIsDue;
    private long _stateTakenAt;
    private long _statusSeq;
    private long _stateSeq;
    private long _riskSeq;
    private long _eventSeq;

    /// <summary>Completes when something is next posted or acknowledged.</summary>
    public Task NextChange => _changed.Next;

    /// <summary>Of the present connection.</summary>
    public BrokerLimits Limits { get; set; } = new();

    /// <summary>Belongs to the mailbox from now on.</summary>
    public Whereabouts Whereabouts { private get; init; } = new(sendsPosition: false);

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
                _stateIsDue |= _state.Components.Count > 0 && time.GetElapsedTime(_stateTakenAt) >= profile.StateInterval;
            }
            else if (happening is not SummaryEvent)
            {
                outbox.Add(Payload.Of(happening, new Stamp(_bootId, ++_eventSeq)));
                _risks.NoteChange();
            }

            _stateIsDue |= _state.Apply(happening);
            _manoeuvreIsDue |= ReferenceEquals(_state.Manoeuvre, happening);
        }

        _changed.Set();
    }

    public void NoteWhereabouts(in MonitorInput input)
    {
        lock (_lock)
        {
            Whereabouts.Hear(input);
        }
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

    /// <param name="above">The last outbox number that has gone out on this connection.</param>
    /// <param name="near">How many events ahead to look for a fallback.</param>
    public Waiting Survey(long above, int near)
    {
        var events = outbox.Oldest(near, above);
        lock (_lock)
        {
            return new Waiting(
                Risk: !_risks.IsEmpty,
                StateBytes: _stateIsDue ? topics.State.Length + Payload.OfState(_state, new Stamp(_bootId, _stateSeq)).Length
                    : null,
                EventBytes: events is [var next, ..] ? topics.Events.Length + next.Payload.Length : null,
                FallbackNear: Array.Exists(events, entry => entry.Payload.AsSpan().StartsWith("{\"type\":\"fallback\""u8)),
                Manoeuvre: _manoeuvreIsDue);
        }
    }

    public (Outgoing? State, Outgoing[] Risks, Outgoing[] Events) TakeRound(int mostEvents, long above) =>
        (TakeState(), [.. TakeRisks().Select(Fit)], TakeEvents(mostEvents, above));

    public Outgoing? TakeState()
    {
        lock (_lock)
        {
            if (!_stateIsDue)
            {
                return null;
            }

            (_stateIsDue, _manoeuvreIsDue, _stateTakenAt) = (false, false, time.GetTimestamp());
            return new(Message(topics.State, Payload.OfState(_state, new Stamp(_bootId, ++_stateSeq)), retain: true));
        }
    }

    public Outgoing? TakeNewestRisk() => TakeRisks() is [.., var newest] ? Fit(newest) : null;

    public Outgoing[] TakeEvents(int most, long above) =>
        [.. outbox.Oldest(most, above).Select(entry => new Outgoing(Message(topics.Events, entry.Payload, false), entry.Number))];

    public void Acknowledge(Outgoing delivered)
    {
        if (delivered.OutboxNumber is { } number)
        {
            outbox.AcknowledgeUpTo(number);
        }

        _changed.Set();
    }

    /// <summary>Whether the broker takes it. What it does not is lost, with a warning.</summary>
    public bool Admit(Outgoing outgoing)
    {
        var fits = Limits.Admits(outgoing.Message);
        if (!fits)
        {
            var topic = outgoing.Message.Topic;
            warn($"the broker takes at most {Limits.MaxPacketBytes} bytes, so larger messages on {topic} are lost");
        }

        return fits;
    }

    private static MqttApplicationMessage Message(string topic, byte[] payload, bool retain) =>
        new() { Topic = topic, PayloadSegment = payload, Retain = retain };

    private RiskEvent[] TakeRisks()
    {
        lock (_lock)
        {
            return _risks.TakeAll();
        }
    }

    private MqttApplicationMessage MessageOf(RiskEvent risk, Stamp stamp)
    {
        lock (_lock)
        {
            return Message(topics.Risk, Payload.OfRisk(risk, Whereabouts, stamp), retain: true);
        }
    }

    private Outgoing Fit(RiskEvent risk)
    {
        var stamp = new Stamp(_bootId, ++_riskSeq, time.GetElapsedTime(_start).TotalSeconds);
        var message = MessageOf(profile.IsMetered ? BriefRisk.Of(risk) : risk, stamp);
        if (!profile.IsMetered && !Limits.Admits(message))
        {
            warn($"the broker takes at most {Limits.MaxPacketBytes} bytes, so risks carry only their active cut sets");
            message = MessageOf(BriefRisk.Of(risk), stamp);
        }

        return new(message);
    }
}
