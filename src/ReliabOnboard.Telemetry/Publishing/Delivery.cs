using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>
/// Empties the mailbox into one connection, for as long as that lasts. News does not wait for the answers to earlier messages,
/// which take a round trip, and 40 ms more from a broker that leaves Nagle's algorithm on.
/// </summary>
internal sealed class Delivery(
    BrokerConnection connection, Mailbox mailbox, LinkProfile profile, TimeProvider time, CancellationToken abandon)
{
    private readonly ByteBudget _budget = new(profile.BytesPerSecond, time);
    private readonly int _window = Math.Min(profile.MostUnanswered, connection.MaxInFlight);
    private readonly Queue<Task> _answers = [];
    private Task _lastAnswer = Task.CompletedTask;
    private long _answeredAt = time.GetTimestamp();
    private long _eventsSentUpTo;

    /// <summary>Returns once <paramref name="closing"/> has completed and nothing is left.</summary>
    public async Task RunAsync(Task closing)
    {
        while (true)
        {
            var posted = mailbox.NextChange;
            var isClosing = closing.IsCompleted;
            var untilPing = BrokerConnection.PingInterval - time.GetElapsedTime(_answeredAt);
            if (_answers.TryPeek(out var oldest) && (oldest.IsCompleted || _answers.Count >= _window))
            {
                await TakeAnswersAsync(leave: _answers.Count - 1);
            }
            else if (mailbox.TakeRound(_eventsSentUpTo) is [_, ..] round)
            {
                foreach (var outgoing in round)
                {
                    await StartAsync(outgoing);
                }
            }
            else if (oldest is not null)
            {
                await Task.WhenAny(posted, oldest);
            }
            else if (isClosing)
            {
                return;
            }
            else if (untilPing > TimeSpan.Zero)
            {
                await Task.WhenAny(posted, closing, Task.Delay(RoundedUp(untilPing), time, abandon));
                abandon.ThrowIfCancellationRequested();
            }
            else
            {
                _answers.Enqueue(PingAsync());
            }
        }
    }

    /// <summary>Returns once the broker has it.</summary>
    public async Task SendAsync(Outgoing outgoing)
    {
        await StartAsync(outgoing);
        await TakeAnswersAsync(leave: 0);
    }

    // Timers count whole milliseconds and would return at once from less.
    private static TimeSpan RoundedUp(TimeSpan span) => TimeSpan.FromMilliseconds(Math.Ceiling(span.TotalMilliseconds));

    private async Task StartAsync(Outgoing outgoing)
    {
        await TakeAnswersAsync(leave: _window - 1);
        await WaitForBudgetAsync();
        _answers.Enqueue(_lastAnswer = AcknowledgeAsync(_lastAnswer, connection.SendAsync(outgoing.Message), outgoing));
        _budget.SpendOnExchange(outgoing.Message.Topic.Length + outgoing.Message.Payload.Length);
        _eventsSentUpTo = outgoing.OutboxNumber ?? _eventsSentUpTo;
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

    private async Task WaitForBudgetAsync()
    {
        while (_budget.Wait > BrokerConnection.PingInterval)
        {
            await Task.Delay(BrokerConnection.PingInterval, time, abandon);
            await PingAsync();
        }

        if (_budget.Wait is { Ticks: > 0 } wait)
        {
            await Task.Delay(RoundedUp(wait), time, abandon);
        }
    }

    private Task PingAsync()
    {
        _budget.SpendOnExchange(contentBytes: 0);
        return connection.PingAsync(abandon);
    }
}
