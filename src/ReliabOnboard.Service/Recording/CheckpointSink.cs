using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Service.Recording;

/// <summary>Keeps the checkpoint up to date while the aircraft flies, and removes it when it is on the ground.</summary>
/// <param name="autopilotUptimeS">Null until the autopilot has told it.</param>
internal sealed class CheckpointSink(string path, Func<double?> autopilotUptimeS) : MonitorSink("saving the flight's state")
{
    // Only to show that the flight was still going on. Every change is saved at once.
    private const double RefreshS = 5;

    private readonly FoldedState _state = new();
    private readonly FlightState _flight = new();
    private Latches? _latches;
    private Latches? _restored;
    private bool _hasChanged;
    private double _nowS;
    private double _dueS = double.PositiveInfinity;

    public override bool Wants(in MonitorInput input) =>
        input.IsFlightState || input.Control is LatchesRestored or FlightRestored;

    public override void OnInput(in MonitorInput input)
    {
        _nowS = Math.Max(_nowS, input.TimeS);
        if (input.Control is LatchesRestored restored)
        {
            _restored = restored.Latches;
        }
        else if (input.Control is FlightRestored flight)
        {
            _flight.BackdateTakeOff(flight.FlownS);
            _state.Restore(flight);
        }
        else
        {
            var flightBefore = _flight.FlightNumber;
            _flight.Accept(input.Sample);
            (_latches, _restored) = (_flight.FlightNumber == flightBefore ? _latches : _restored, null);

            // After a restart the old checkpoint must stand until the restored components have come by.
            _dueS = _state.ApplyFlightState(input.Sample) ? _nowS + (_flight.IsAirborne ? RefreshS : 0) : _dueS;
        }
    }

    public override void OnEvent(MonitorEvent happening)
    {
        _latches = (happening as FallbackEvent)?.Latches ?? _latches;
        _hasChanged |= _state.Apply(happening) || happening is FallbackEvent;

        // Every change of health is followed by a risk, so units that fail together cost one write.
        if (_hasChanged && _flight.IsAirborne && happening is RiskEvent or FallbackEvent)
        {
            (_dueS, _hasChanged) = (_nowS, false);
        }
    }

    public override void Flush()
    {
        if (_nowS < _dueS)
        {
            return;
        }

        _dueS = _nowS + RefreshS;
        if (!_flight.IsAirborne)
        {
            if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
        else if (autopilotUptimeS() is { } uptimeS)
        {
            new Checkpoint(Checkpoint.ThisFormat, uptimeS, _latches, Snapshot()).Write(path);
        }
    }

    // One that has never worked is left out, as if it were absent.
    private FlightRestored Snapshot() => new(
        _nowS,
        _nowS - _flight.TakeOffS,
        [
            .. from health in _state.Components
               where health.State != HealthState.Unknown || health.LostSinceS is null
               let failure = health.LostSinceS is null ? null : health.Reason
               select new SavedComponent(health.Component.ToString(), failure, health.LostSinceS >= _flight.TakeOffS),
        ],
        _state.Manoeuvre is { } manoeuvre ? new SavedManoeuvre(manoeuvre.Action, manoeuvre.Status, manoeuvre.Reason) : null);
}
