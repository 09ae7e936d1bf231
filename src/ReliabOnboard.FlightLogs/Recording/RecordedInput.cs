using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>A sample, a tick or a control input. For the last two, the sample holds only the time.</summary>
internal readonly record struct RecordedInput(Sample Sample, bool IsTick = false, ControlInput? Control = null)
{
    public bool IsSample => !IsTick && Control is null;
}
