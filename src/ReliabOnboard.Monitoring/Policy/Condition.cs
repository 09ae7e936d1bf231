using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>A rule's condition that holds now.</summary>
/// <param name="Subject">The hazard or component that it holds for.</param>
/// <param name="IsMonitoringOnly">Only the monitor's own parts are at stake, which is no reason to manoeuvre.</param>
internal sealed record Condition(Rule Rule, string Subject, string Reason, bool IsMonitoringOnly)
{
    /// <summary>The monitored components whose loss it rests on.</summary>
    public IReadOnlyList<Component> Lost { get; init; } = [];

    public bool IsManoeuvre => Rule.IsManoeuvre && !IsMonitoringOnly;
}
