using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>Armed and airborne, from the best evidence at hand: the landed state, else the heartbeat, else height.</summary>
internal sealed class FlightStateTracker
{
    private HeightLandingDetector? _byHeight;
    private bool? _armed;
    private bool? _byLandedState;
    private bool? _byHeartbeat;
    private bool _activeOnTheGround;
    private bool _hasStoodBy;
    private int _doubtfulHeartbeats;
    private AirborneHold _hold;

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

        // An early plane is armed and ACTIVE from power-on. Until it has shown STANDBY too, height is the better word.
        _hasStoodBy |= heartbeat.State == SystemState.Standby;
        var isDoubtful = heartbeat is { Firmware: Firmware.ArduPilot, IsFixedWing: true, Armed: true } && !_hasStoodBy;
        _doubtfulHeartbeats = isDoubtful ? _doubtfulHeartbeats + 1 : 0;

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

    /// <summary>Null while nothing is known. Height gets one heartbeat's time to speak against a doubtful one.</summary>
    public Sample? ToSample(double timeS)
    {
        var byHeight = _armed == true ? _byHeight?.Airborne : null;
        if (_doubtfulHeartbeats == 1 && (_byLandedState ?? byHeight) is null)
        {
            return null;
        }

        var byOthers = _doubtfulHeartbeats > 0 ? byHeight ?? _byHeartbeat : _byHeartbeat ?? byHeight;
        var airborne = _hold.Steady(timeS, _armed, _byLandedState ?? byOthers);
        return (_armed ?? airborne) is null ? null : Sample.Vehicle(timeS, _armed, airborne);
    }
}
