using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Cli.Service;

/// <summary>One thing that the monitor is told. The same inputs in the same order give the same events.</summary>
/// <param name="IsTick">Only time has passed, and the sample holds nothing else.</param>
internal readonly record struct MonitorInput(Sample Sample, bool IsTick = false)
{
    public double TimeS => Sample.TimeS;

    public bool IsFlightState => !IsTick && Sample.Source.Kind == ComponentKind.Vehicle;

    public static MonitorInput Tick(double timeS) => new(new Sample { TimeS = timeS }, IsTick: true);
}
