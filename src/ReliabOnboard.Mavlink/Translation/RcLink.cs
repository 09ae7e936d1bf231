using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>Whether the pilot's link is up, by the autopilot's own time-out and no sooner.</summary>
internal sealed class RcLink(Firmware firmware, ParameterTable parameters)
{
    // ArduPlane clears the health bit after this long without a frame, well before its failsafe. Copter waits for that.
    private const double PlaneFlagsAfterS = 0.2;

    private readonly ArduPilotSettings _settings = new(parameters, isPlane: true);
    private double? _lastUpS;
    private bool _isOfPlane;

    public void Hear(Heartbeat heartbeat) =>
        _isOfPlane = Dialect.Of(heartbeat, hasVtolMotors: false) is { Firmware: Firmware.ArduPilot, Lift: Lift.Wing };

    /// <summary>Null for a link that has never been up, or of which the autopilot says nothing.</summary>
    public bool? IsUp(double timeS, SysStatus status)
    {
        // PX4 stops listing a receiver that has lost its signal.
        var isHealthy = status.IsHealthy(Subsystems.RcReceiver) ?? (firmware == Firmware.Px4 ? false : null);
        _lastUpS = isHealthy == true ? timeS : _lastUpS;
        return _lastUpS is null || isHealthy is null ? null
            : isHealthy.Value || (_isOfPlane && timeS - _lastUpS < _settings.RcTimeoutS - PlaneFlagsAfterS);
    }
}
