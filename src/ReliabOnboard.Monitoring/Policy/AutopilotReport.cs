using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>What the autopilot is doing, as of its latest heartbeat.</summary>
/// <param name="Mode">Its name for the flight mode. Each mode has its own, so a new name is a change of mode.</param>
/// <param name="Doing">Hold, return or land if that is what it is doing, on whoever's word; otherwise notify.</param>
/// <param name="HeightM">Above the take-off point; null if it is not known.</param>
internal sealed record AutopilotReport(double TimeS, string Mode, FallbackAction Doing, bool InFailsafe, double? HeightM)
    : ControlInput(TimeS);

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

/// <summary>Comes first after a restart. It counts only if the aircraft is then found in the air.</summary>
internal sealed record LatchesRestored(double TimeS, Latches Latches) : ControlInput(TimeS);
