using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Simulation.Scenarios;

namespace ReliabOnboard.Cli.Demo;

/// <summary>
/// Flies a scenario and follows the monitor's advice. Once a simulated second it waits until the monitor has caught up,
/// so the flight is the same at every speed.
/// </summary>
internal sealed class SimulatedPilot(Scenario scenario, double speed) : MonitorSink("the simulated pilot"), IInputSource
{
    private readonly List<FallbackAction> _heard = [];
    private FallbackAction[] _advice = [];
    private long _inputsSeen;

    public override bool Wants(in MonitorInput input) => true;

    public void Run(Action<MonitorInput> deliver, CancellationToken stop) =>
        new PacedSource(Name, Fly(stop), speed).Run(deliver, stop);

    // An input comes ahead of its own events, so by now those of all earlier inputs have been heard, and no others.
    public override void OnInput(in MonitorInput input)
    {
        if (_advice.Length < _heard.Count)
        {
            _advice = [.. _heard];
        }

        Interlocked.Increment(ref _inputsSeen);
    }

    public override void OnEvent(MonitorEvent happening)
    {
        if (happening is FallbackEvent fallback)
        {
            _heard.Add(fallback.Action);
        }
    }

    private IEnumerable<Sample> Fly(CancellationToken stop)
    {
        var (simulator, samples) = scenario.Start();
        var inputsSent = 0L;
        var nextGlanceS = 0.0;
        foreach (var sample in samples)
        {
            yield return sample;
            inputsSent++;
            if (sample.TimeS >= nextGlanceS)
            {
                nextGlanceS++;
                SpinWait.SpinUntil(() => Interlocked.Read(ref _inputsSeen) == inputsSent || stop.IsCancellationRequested);
                Array.ForEach(_advice, simulator.Obey);
            }
        }
    }
}
