using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>Armed and airborne, from the best evidence at hand: the landed state, else the heartbeat, else height.</summary>
internal sealed class FlightStateTracker
{
    private HeightLandingDetector? _byHeight;
    private bool? _armed;
    private bool? _byLandedState;
    private bool? _byHeartbeat;
    private bool _activeOnTheGround;

    public void Accept(Heartbeat heartbeat)
    {
        _armed = heartbeat.Armed;

        // ArduPilot is ACTIVE only in flight, except in early releases, which give themselves away by being so while disarmed.
        _activeOnTheGround = heartbeat.State switch
        {
            SystemState.Standby => false,
            SystemState.Active when !heartbeat.Armed => true,
            _ => _activeOnTheGround,
        };
        var meansFlight = heartbeat.Firmware == Firmware.ArduPilot && !_activeOnTheGround;
        _byHeartbeat = heartbeat.State switch
        {
            _ when !heartbeat.CanFly => false,
            _ when !meansFlight => null,
            SystemState.Standby => false,
            SystemState.Active => true,

            // A failsafe hides the state: a flight goes on, and on the ground only height can show a take-off.
            _ => _byHeartbeat == true && heartbeat.Armed ? true : null,
        };
    }

    public void AcceptLandedState(bool? airborne) => _byLandedState = airborne;

    public void AcceptHeight(double timeS, double heightM) => (_byHeight ??= new()).Update(timeS, heightM);

    /// <summary>Null while nothing is known.</summary>
    public Sample? ToSample(double timeS)
    {
        var airborne = _armed == false ? false : _byLandedState ?? _byHeartbeat ?? (_armed == true ? _byHeight?.Airborne : null);
        return (_armed ?? airborne) is null ? null : Sample.Vehicle(timeS, _armed, airborne);
    }
}
