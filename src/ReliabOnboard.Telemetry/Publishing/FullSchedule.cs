namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>Sends everything at once, in rounds: the present first, then some of the past.</summary>
internal sealed class FullSchedule(Mailbox mailbox) : ISchedule
{
    private const int EventsPerRound = 16;

    private Queue<Outgoing> _round = [];
    private long _eventsTakenUpTo;

    public Outgoing? Next(out TimeSpan? wait)
    {
        wait = null;
        if (_round.Count == 0)
        {
            var (state, risks, events) = mailbox.TakeRound(EventsPerRound, _eventsTakenUpTo);
            _eventsTakenUpTo = events.LastOrDefault()?.OutboxNumber ?? _eventsTakenUpTo;
            _round = new(state is null ? [.. risks, .. events] : [state, .. risks, .. events]);
        }

        return _round.TryDequeue(out var next) ? next : null;
    }

    public void NotePing()
    {
    }
}
