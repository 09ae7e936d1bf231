using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>The output filter has failed when it has input and no output.</summary>
internal static class OutputWatch
{
    // It aligns within two samples of the slowest IMU that it accepts.
    private const double StallS = 5;

    public static ComponentId Id { get; } = new(ComponentKind.Filter);

    /// <returns>Null if nothing has changed.</returns>
    public static Ruling? Examine(double nowS, in LaneReport report, Component filter) =>
        report.StalledS >= StallS && filter.State != HealthState.Failed
            ? new Ruling(Id, HealthState.Failed, $"input but no output for {report.StalledS:F1} s", nowS - report.StalledS)
        : report.HasOutput && filter.State != HealthState.Healthy
            ? new Ruling(Id, HealthState.Healthy, filter.Reason is null ? "first seen" : "output again")
        : null;
}
