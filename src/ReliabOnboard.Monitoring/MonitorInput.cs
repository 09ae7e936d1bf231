using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring;

/// <summary>One thing that the monitor is told. The same inputs in the same order give the same events.</summary>
/// <param name="IsTick">Only time has passed, and the sample holds nothing else.</param>
/// <param name="Control">Set in place of a sample, which then holds only the time.</param>
internal readonly record struct MonitorInput(Sample Sample, bool IsTick = false, ControlInput? Control = null)
{
    public double TimeS => Sample.TimeS;

    public bool IsSample => !IsTick && Control is null;

    public bool IsFlightState => IsSample && Sample.Source.Kind == ComponentKind.Vehicle;

    public static MonitorInput Tick(double timeS) => new(new Sample { TimeS = timeS }, IsTick: true);

    public static MonitorInput Of(ControlInput control) => new(new Sample { TimeS = control.TimeS }, Control: control);
}
