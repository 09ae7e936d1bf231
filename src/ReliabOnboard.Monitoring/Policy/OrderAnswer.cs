using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Policy;

internal enum Outcome
{
    /// <summary>For a manoeuvre, a promise that the mode must still bear out. For anything else, done and read back.</summary>
    Accepted,

    /// <summary>Not now, but it may be worth asking again.</summary>
    Busy,
    Refused,
}

/// <summary>What came of an order.</summary>
/// <param name="Target">The sensor or output; null for a manoeuvre.</param>
internal sealed record OrderAnswer(double TimeS, FallbackAction Action, string? Target, Outcome Outcome, string Detail)
    : ControlInput(TimeS);
