using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Health;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>The output filter has failed when it has input and no output.</summary>
internal sealed class OutputWatch(Component filter)
{
    // It aligns within two samples of the slowest IMU that it accepts.
    private const double StallS = 5;

    public void Examine(double nowS, in LaneReport report)
    {
        if (report.StalledS >= StallS && filter.State != HealthState.Failed)
        {
            filter.Set(nowS, HealthState.Failed, $"input but no output for {report.StalledS:F1} s", nowS - report.StalledS);
        }
        else if (report.HasOutput && filter.State != HealthState.Healthy)
        {
            filter.Set(nowS, HealthState.Healthy, filter.Reason is null ? "first seen" : "output again");
        }
    }
}
