using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>
/// Empties the mailbox into one connection, for as long as that lasts. News does not wait for the answers to earlier messages,
/// which take a round trip, and 40 ms more from a broker that leaves Nagle's algorithm on.
/// </summary>
internal sealed class Delivery(
    BrokerConnection connection, Mailbox mailbox, LinkProfile profile, TimeProvider time, CancellationToken abandon)
{
    // More than a fault brings at once, and few enough that the present never queues behind much of a backlog.
    private const int MostUnanswered = 32;

    private readonly ISchedule _schedule =
        profile.IsMetered ? new ThinSchedule(mailbox, profile.BytesPerSecond, time) : new FullSchedule(mailbox);

    private readonly int _window = Math.Min(MostUnanswered, connection.Limits.MaxInFlight);
    private readonly Queue<Task> _answers = [];
    private Task _lastAnswer = Task.CompletedTask;
    private long _answeredAt = time.GetTimestamp();

    /// <summary>Returns once <paramref name="closing"/> has completed and nothing is left.</summary>
    public async Task RunAsync(Task closing)
    {
        while (true)
        {
            var posted = mailbox.NextChange;
            var isClosing = closing.IsCompleted;
            var untilPing = profile.PingInterval - time.GetElapsedTime(_answeredAt);
            if (_answers.TryPeek(out var oldest) && (oldest.IsCompleted || _answers.Count >= _window))
            {
                await TakeAnswersAsync(leave: _answers.Count - 1);
            }
            else if (_schedule.Next(out var untilNext) is { } outgoing)
            {
                Start(outgoing);
            }
            else if (oldest is not null)
            {
                await WaitAsync(untilNext, posted, oldest);
            }
            else if (isClosing && untilNext is null)
            {
                return;
            }
            else if (untilPing > TimeSpan.Zero)
            {
                await WaitAsync(untilNext < untilPing ? untilNext : untilPing, isClosing ? [posted] : [posted, closing]);
            }
            else
            {
                _schedule.NotePing();
                _answers.Enqueue(connection.PingAsync(abandon));
            }
        }
    }

    /// <summary>Returns once the broker has it.</summary>
    public async Task SendAsync(Outgoing outgoing)
    {
        Start(outgoing);
        await TakeAnswersAsync(leave: 0);
    }

    // Timers count whole milliseconds and would return at once from less.
    private static TimeSpan RoundedUp(TimeSpan span) => TimeSpan.FromMilliseconds(Math.Ceiling(span.TotalMilliseconds));

    private async Task WaitAsync(TimeSpan? longest, params Task[] changes)
    {
        await Task.WhenAny(longest is { } span ? [.. changes, Task.Delay(RoundedUp(span), time, abandon)] : changes);
        abandon.ThrowIfCancellationRequested();
    }

    private void Start(Outgoing outgoing)
    {
        var exchange = mailbox.Admit(outgoing) ? connection.SendAsync(outgoing.Message) : Task.CompletedTask;
        _answers.Enqueue(_lastAnswer = AcknowledgeAsync(_lastAnswer, exchange, outgoing));
    }

    // In turn: an acknowledgement clears all earlier events from the outbox, and a slow link has its patience for each answer.
    private async Task AcknowledgeAsync(Task earlier, Task exchange, Outgoing outgoing)
    {
        await earlier;
        await connection.AnswerAsync(exchange, abandon);
        mailbox.Acknowledge(outgoing);
    }

    private async Task TakeAnswersAsync(int leave)
    {
        while (_answers.Count > leave)
        {
            await _answers.Dequeue();
            _answeredAt = time.GetTimestamp();
        }
    }
}
