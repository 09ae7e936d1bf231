using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Recording;

/// <summary>
/// Holds the sources' samples back after a restart until the autopilot has shown whether the checkpoint is of this flight,
/// and if so hands it to the monitor first. Until then a failed sensor would be believed, and a rule could fire again.
/// </summary>
internal sealed class Resumption(Checkpoint saved, Func<double?> autopilotUptimeS, Action<string> log)
{
    // A working autopilot shows it within a heartbeat. This counts from the first input, so a slow link costs nothing.
    private const double PatienceS = 5;

    private readonly Lock _lock = new();
    private volatile bool _isSettled;
    private MonitorInput? _flightState;
    private double? _firstInputS;

    /// <summary>Adds all that a restart in flight takes to a run's sources and sinks.</summary>
    public static ServicePlan AddTo(ServicePlan plan, string stateFolder, Func<double?> autopilotUptimeS)
    {
        var path = Checkpoint.PathIn(stateFolder);
        var resumption = Checkpoint.Read(path, plan.Log) is { } saved ? new Resumption(saved, autopilotUptimeS, plan.Log) : null;
        return plan with
        {
            Sources = resumption is null ? plan.Sources : [.. plan.Sources.Select(source => new HeldSource(source, resumption))],
            Sinks = [.. plan.Sinks, new CheckpointSink(path, autopilotUptimeS)],
        };
    }

    private void Pass(MonitorInput input, Action<MonitorInput> deliver)
    {
        if (!_isSettled)
        {
            lock (_lock)
            {
                _isSettled = _isSettled || Settle(input, deliver);
            }
        }

        // All else is sent again and again.
        if (_isSettled || input.Control is OrderAnswer)
        {
            deliver(input);
        }
    }

    private bool Settle(MonitorInput input, Action<MonitorInput> deliver)
    {
        _firstInputS ??= input.TimeS;
        _flightState = input.IsFlightState ? input : _flightState;
        if (_flightState is { Sample.Airborne: true } airborne && autopilotUptimeS() is { } uptimeS)
        {
            if (saved.IsOfThisFlight(uptimeS))
            {
                Restore(input.TimeS, airborne, uptimeS - saved.AutopilotUptimeS, deliver);
            }
            else
            {
                log("note: the saved state is of another flight, and is not used");
            }

            return true;
        }

        if (input.TimeS - _firstInputS > PatienceS)
        {
            log("warning: the autopilot has not shown whether the saved state is of this flight, so it is not used");
            return true;
        }

        return _flightState is { Sample.Airborne: false };
    }

    private void Restore(double nowS, MonitorInput airborne, double absentS, Action<MonitorInput> deliver)
    {
        if (saved.Latches is { } latches)
        {
            deliver(MonitorInput.Of(new LatchesRestored(nowS, latches)));
        }

        deliver(new MonitorInput(airborne.Sample with { TimeS = nowS }));
        deliver(MonitorInput.Of(saved.Flight with { TimeS = nowS, FlownS = saved.Flight.FlownS + absentS }));
        log("note: restarted in flight; failed components and latched fallbacks are kept");
    }

    private sealed class HeldSource(IInputSource source, Resumption resumption) : IInputSource
    {
        public string Name => source.Name;

        public void Run(Action<MonitorInput> deliver, CancellationToken stop) =>
            source.Run(input => resumption.Pass(input, deliver), stop);
    }
}
