using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>One hold, return or land on its way to the autopilot.</summary>
/// <param name="Before">The strongest manoeuvre before it, which stands again if this one is refused.</param>
/// <param name="FromMode">The autopilot's mode when it was first asked.</param>
internal sealed record Pursuit(FallbackAction Action, Held Cause, string Reason, FallbackAction Before, string FromMode)
{
    private const double RetryS = 0.5;

    // Five seconds of silence from an autopilot that we can hear mean that it cannot hear us.
    private const int MostAttempts = 10;

    // PX4 says "not now" also when it means "not without a position", so patience is short.
    private const int MostBusyAnswers = 3;

    // Three heartbeats.
    private const double ConfirmS = 3;

    private int _attempts;
    private int _busyAnswers;
    private bool _isAccepted;

    /// <summary>When to ask again, or once accepted, when to stop waiting for the mode.</summary>
    public double DueS { get; private set; }

    public ManoeuvreOrder NextAttempt(double nowS)
    {
        DueS = nowS + RetryS;
        return new ManoeuvreOrder(Action, _attempts++);
    }

    /// <returns>Whether the autopilot has refused for good.</returns>
    public bool Hear(OrderAnswer answer)
    {
        if (_isAccepted || answer.Action != Action)
        {
            return false;
        }

        (_isAccepted, DueS) = answer.Outcome == Outcome.Accepted ? (true, answer.TimeS + ConfirmS) : (false, DueS);
        return answer.Outcome == Outcome.Refused || (answer.Outcome == Outcome.Busy && ++_busyAnswers == MostBusyAnswers);
    }

    /// <summary>Once it is due: null if it is worth another attempt.</summary>
    public string? WhyToGiveUp(AutopilotReport autopilot) => _isAccepted ? $"accepted, but the mode is still {autopilot.Mode}"
        : _attempts == MostAttempts ? $"no answer to {MostAttempts} attempts"
        : null;
}
