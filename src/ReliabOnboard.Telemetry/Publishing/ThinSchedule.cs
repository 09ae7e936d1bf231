namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>
/// Shares a metered link between risks, which show that the aircraft is there, and everything else. It keeps the time at which a
/// link of just that rate would be free. Most messages wait for it, so that no queue builds up in the radio. A fallback, the
/// events before it and a risk that is due go at once, and what follows makes up for them.
/// </summary>
internal sealed class ThinSchedule(Mailbox mailbox, double bytesPerSecond, TimeProvider time) : ISchedule
{
    // A message, its answer and a bare TCP acknowledgement: three IPv4 and TCP headers of 52, two TLS records of 22, and MQTT's.
    private const int ExchangeOverheadBytes = 3 * 52 + 2 * 22 + 14;

    // The part of that which goes towards the broker, and so holds up the next message.
    private const int OutboundOverheadBytes = 52 + 22 + 8;

    // The station is promised a risk every 3 s. What is urgent may stretch their interval to nearly that.
    private const double RiskIntervalS = 2.5;
    private const double LongestRiskGapS = 2.9;

    // How far what is urgent may run ahead of the link: the dozen events of a double failure, and a risk.
    private const double MostAheadS = 6;

    // A fallback behind more events than this is quicker to send in the state.
    private const int EventsWorthHurrying = 12;

    // The answer to a risk, and a timer's lateness.
    private const double SlackS = 0.2;

    private const double Never = double.PositiveInfinity;

    private readonly long _start = time.GetTimestamp();
    private double _freeAtS;
    private double _outboundFreeAtS;
    private double _riskSentS = double.NegativeInfinity;
    private double _riskArrivesS;
    private double _riskTakesS;
    private long _eventsTakenUpTo;
    private bool _hasSentState;

    private double NowS => time.GetElapsedTime(_start).TotalSeconds;

    public Outgoing? Next(out TimeSpan? wait)
    {
        var waiting = mailbox.Survey(_eventsTakenUpTo, EventsWorthHurrying);
        var isStateUrgent = waiting.StateBytes is not null
            && (!_hasSentState || waiting is { Manoeuvre: true, FallbackNear: false });
        var isStateNext = isStateUrgent || waiting.EventBytes is null;
        var otherBytes = isStateNext ? waiting.StateBytes : waiting.EventBytes;
        var isUrgent = isStateUrgent || waiting.FallbackNear;
        var delaysRisk = isUrgent
            ? DelaysRisk(otherBytes, NowS, LongestRiskGapS)
            : DelaysRisk(otherBytes, Math.Max(NowS, _freeAtS), RiskIntervalS);

        // Little is lost by waiting for the next risk while the link is still busy.
        var otherAtS = otherBytes is null ? Never
            : !isUrgent ? _freeAtS
            : delaysRisk && !waiting.Risk ? _outboundFreeAtS
            : _freeAtS - MostAheadS;
        var routineRiskAtS = Math.Max(_riskSentS + RiskIntervalS, _freeAtS - MostAheadS);
        var riskAtS = !waiting.Risk ? Never : delaysRisk ? Math.Min(routineRiskAtS, otherAtS) : routineRiskAtS;

        var (nowS, nextS) = (NowS, Math.Min(riskAtS, otherAtS));
        wait = nextS == Never ? null : TimeSpan.FromSeconds(Math.Max(nextS - nowS, 0));
        return nextS > nowS ? null : riskAtS <= nowS ? TakeRisk() : isStateNext ? TakeState() : TakeEvent();
    }

    public void NotePing() => Spend(0);

    // Whether the next risk would be late behind a message of this size. Straight after a risk, another would not help.
    private bool DelaysRisk(long? bytes, double sentS, double longestGapS)
    {
        var startS = Math.Max(_outboundFreeAtS, sentS);
        return bytes is { } size && _riskTakesS > 0 && startS > _riskArrivesS + SlackS
            && startS + Outbound(size) + _riskTakesS > _riskArrivesS + longestGapS;
    }

    private Outgoing? TakeRisk()
    {
        var risk = Spend(mailbox.TakeNewestRisk());
        (_riskSentS, _riskArrivesS, _riskTakesS) = (NowS, _outboundFreeAtS, Outbound(risk?.Bytes ?? 0));
        return risk;
    }

    private Outgoing? TakeState()
    {
        _hasSentState = true;
        return Spend(mailbox.TakeState());
    }

    private Outgoing? TakeEvent()
    {
        var next = mailbox.TakeEvents(1, _eventsTakenUpTo).FirstOrDefault();
        _eventsTakenUpTo = next?.OutboxNumber ?? _eventsTakenUpTo;
        return Spend(next);
    }

    private Outgoing? Spend(Outgoing? outgoing)
    {
        if (outgoing is not null)
        {
            Spend(outgoing.Bytes);
        }

        return outgoing;
    }

    // Idle time earns no credit: a radio cannot save it up.
    private void Spend(long contentBytes)
    {
        _freeAtS = Math.Max(_freeAtS, NowS) + (contentBytes + ExchangeOverheadBytes) / bytesPerSecond;
        _outboundFreeAtS = Math.Max(_outboundFreeAtS, NowS) + Outbound(contentBytes);
    }

    private double Outbound(long contentBytes) => (contentBytes + OutboundOverheadBytes) / bytesPerSecond;
}
