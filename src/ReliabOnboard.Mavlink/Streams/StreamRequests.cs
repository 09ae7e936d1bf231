using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Streams;

/// <summary>Asks for the streams one at a time, since an acknowledgement does not say which request it answers.</summary>
internal sealed class StreamRequests(Action<Command, int> send)
{
    private const double RetryS = 0.5;
    private const int MostAttempts = 3;

    // ArduPilot denies a rate that is close to its main loop's, which on a plane is 50 Hz. A slower one it denies only for a
    // message that it lacks, and it tells the pilot so each time.
    private const double NeverTooFastHz = 25;

    private readonly Queue<(StreamRate Stream, int Attempt)> _waiting = [];
    private (StreamRate Stream, int Attempt, double SentS)? _asked;

    public bool IsIdle => _asked is null && _waiting.Count == 0;

    /// <summary>In place of all that is still to be asked.</summary>
    public void Ask(IEnumerable<StreamRate> streams)
    {
        _asked = null;
        _waiting.Clear();
        foreach (var stream in streams)
        {
            _waiting.Enqueue((stream, 0));
        }
    }

    public void Tend(double nowS)
    {
        if (_asked is var (unanswered, attempt, sentS) && nowS - sentS >= RetryS)
        {
            // To the back, so that one stream that is never acknowledged does not hold up the others.
            _asked = null;
            if (attempt + 1 < MostAttempts)
            {
                _waiting.Enqueue((unanswered, attempt + 1));
            }
        }

        if (_asked is null && _waiting.TryDequeue(out var next))
        {
            _asked = (next.Stream, next.Attempt, nowS);
            var intervalUs = (float)Math.Round(1e6 / next.Stream.Hz);
            send(new Command(CommandId.SetMessageInterval, (int)next.Stream.Id, intervalUs), next.Attempt);
        }
    }

    public void Hear(CommandAck ack)
    {
        if (_asked is var (stream, _, _) && ack.Result == CommandResult.Denied && stream.Hz > NeverTooFastHz)
        {
            _waiting.Enqueue((stream with { Hz = stream.Hz / 2 }, 0));
        }

        _asked = null;
    }
}
