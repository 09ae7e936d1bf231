using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>Reports the mode as a link would, though a log tells only its changes.</summary>
internal sealed class ModeReports(Action<ControlInput> tell)
{
    // Twice as often as a heartbeat, and as often as the height must be known.
    private const double IntervalS = 0.5;

    private double _reportedS = double.NegativeInfinity;
    private uint? _reportedMode;

    public ModeTracker Tracker { get; } = new();

    /// <summary>Call after each record.</summary>
    public void Tend(double timeS)
    {
        var isDue = Tracker.Mode != _reportedMode || Math.Abs(timeS - _reportedS) >= IntervalS;
        if (isDue && double.IsFinite(timeS) && Tracker.Dialect.Firmware != Firmware.Generic
            && Tracker.Report(timeS) is { } report)
        {
            (_reportedS, _reportedMode) = (timeS, Tracker.Mode);
            tell(report);
        }
    }
}
