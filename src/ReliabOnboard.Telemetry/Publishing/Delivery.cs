using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>Empties the mailbox into one connection, for as long as that lasts.</summary>
internal sealed class Delivery(
    BrokerConnection connection, Mailbox mailbox, LinkProfile profile, TimeProvider time, CancellationToken abandon)
{
    private readonly ByteBudget _budget = new(profile.BytesPerSecond, time);

    // A metered link sends one at a time, so that a pause never delays noticing a stall.
    private readonly int _window = profile.IsMetered ? 1 : connection.MaxInFlight;

    /// <summary>Returns once <paramref name="closing"/> has completed and nothing is left.</summary>
    public async Task RunAsync(Task closing)
    {
        var lastAnswer = time.GetTimestamp();
        while (true)
        {
            var posted = mailbox.NextChange;
            var isClosing = closing.IsCompleted;
            var untilPing = BrokerConnection.PingInterval - time.GetElapsedTime(lastAnswer);
            if (mailbox.TakeRound() is [_, ..] round)
            {
                await SendAsync(round);
            }
            else if (isClosing)
            {
                return;
            }
            else if (untilPing > TimeSpan.Zero)
            {
                await Task.WhenAny(posted, closing, Task.Delay(RoundedUp(untilPing), time, abandon));
                abandon.ThrowIfCancellationRequested();
                continue;
            }
            else
            {
                await PingAsync();
            }

            lastAnswer = time.GetTimestamp();
        }
    }

    public async Task SendAsync(IEnumerable<Outgoing> messages)
    {
        foreach (var flight in messages.Chunk(_window))
        {
            await WaitForBudgetAsync();
            var exchanges = Array.ConvertAll(flight, outgoing => connection.SendAsync(outgoing.Message));
            _budget.SpendOnExchange(flight.Sum(outgoing => outgoing.Message.Topic.Length + outgoing.Message.Payload.Length));
            foreach (var (outgoing, exchange) in flight.Zip(exchanges))
            {
                await connection.AnswerAsync(exchange, abandon);
                mailbox.Acknowledge(outgoing);
            }
        }
    }

    // Timers count whole milliseconds and would return at once from less.
    private static TimeSpan RoundedUp(TimeSpan span) => TimeSpan.FromMilliseconds(Math.Ceiling(span.TotalMilliseconds));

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
