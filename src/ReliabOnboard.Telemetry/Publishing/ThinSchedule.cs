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

    // The station is promised a risk every 3 s. One leaves at the first interval, or sooner if it would arrive after the second.
    private const double RiskIntervalS = 2.5;
    private const double LongestRiskGapS = 2.9;

    // How far what is urgent may run ahead of the link: the dozen events of a double failure, and a risk.
    private const double MostAheadS = 6;

    // A fallback behind more events than this is quicker to send in the state.
    private const int EventsWorthHurrying = 12;

    // Timers are no more exact than this.
    private const double SlackS = 0.05;

    private const double Never = double.PositiveInfinity;

    private readonly long _start = time.GetTimestamp();
    private double _freeAtS;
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
        var delaysRisk = DelaysRisk(otherBytes);

        // Nothing is lost by waiting for the next risk while the link is still busy.
        var isHurried = (isStateUrgent || waiting.FallbackNear) && (waiting.Risk || !delaysRisk);
        var otherAtS = otherBytes is null ? Never : _freeAtS - (isHurried ? MostAheadS : 0);
        var routineRiskAtS = Math.Max(_riskSentS + RiskIntervalS, _freeAtS - MostAheadS);
        var riskAtS = !waiting.Risk ? Never : delaysRisk ? Math.Min(routineRiskAtS, otherAtS) : routineRiskAtS;

        var (nowS, nextS) = (NowS, Math.Min(riskAtS, otherAtS));
        wait = nextS == Never ? null : TimeSpan.FromSeconds(Math.Max(nextS - nowS, 0));
        return nextS > nowS ? null : riskAtS <= nowS ? TakeRisk() : isStateNext ? TakeState() : TakeEvent();
    }

    public void NotePing() => Spend(0);

    // Whether the next risk would be late behind a message of this size. Straight after a risk, another would not help.
    private bool DelaysRisk(long? bytes)
    {
        var startS = Math.Max(_freeAtS, NowS);
        return bytes is { } size && _riskTakesS > 0 && startS > _riskArrivesS + SlackS
            && startS + Takes(size) + _riskTakesS > _riskArrivesS + LongestRiskGapS;
    }

    private Outgoing? TakeRisk()
    {
        var risk = Spend(mailbox.TakeNewestRisk());
        (_riskSentS, _riskArrivesS, _riskTakesS) = (NowS, _freeAtS, Takes(risk?.Bytes ?? 0));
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
    private void Spend(long contentBytes) => _freeAtS = Math.Max(_freeAtS, NowS) + Takes(contentBytes);

    private double Takes(long contentBytes) => (contentBytes + ExchangeOverheadBytes) / bytesPerSecond;
}
