using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Findings;

/// <summary>A finding on a part of the monitor itself, which is restarted and so serves no probation.</summary>
/// <param name="Reason">Null where the part has only just come to exist, and there is nothing to announce.</param>
internal readonly record struct Ruling(ComponentId Id, HealthState State, string? Reason, double? LostSinceS = null);
