using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Events;

/// <summary>Something that the monitor concluded. Events are immutable, so they can cross threads.</summary>
internal abstract record MonitorEvent(double TimeS);

internal enum HealthState { Healthy, Suspect, Failed, Recovering, Unknown }

/// <summary>A component was first seen, or changed state. The newest event of each component makes up the state vector.</summary>
/// <param name="FaultProbability">For a suspect unit, the chance that it is the faulty one.</param>
internal sealed record HealthEvent(
    double TimeS, ComponentId Component, HealthState State, string Reason, double? FaultProbability = null)
    : MonitorEvent(TimeS)
{
    /// <summary>When the trouble that lost the component began; null while it counts as working.</summary>
    public double? LostSinceS { get; init; }
}

internal sealed record CutSetEvent(double TimeS, string Hazard, IReadOnlyList<string> Components, bool Active)
    : MonitorEvent(TimeS);

internal enum FallbackAction { Notify, Isolate, Hold, Return, Land, Gpio }

internal enum FallbackStatus { Advised, Sent, Confirmed, Refused, Yielded }

/// <param name="Target">The sensor to isolate or the output to drive.</param>
internal sealed record FallbackEvent(
    double TimeS, FallbackAction Action, FallbackStatus Status, string Reason, string? Target = null)
    : MonitorEvent(TimeS)
{
    /// <summary>As they stand after this event. Whoever keeps the newest can hand them back after a restart.</summary>
    public Latches? Latches { get; init; }
}

internal sealed record SummaryEvent(double TimeS, long Samples) : MonitorEvent(TimeS);
