using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Modes;

/// <summary>Follows the autopilot's mode and phase through its messages, on a link or in a tlog.</summary>
internal sealed class ModeTranslator(ParameterTable parameters)
{
    // Two periods of the slowest stream that we ask for.
    private const double KeepsS = 2;

    private readonly ModeTracker _tracker = new();
    private readonly ArduPilotSettings _planeSettings = new(parameters, isPlane: true);
    private (double Heartbeat, double Position, double State, double Estimator) _heardS = (double.NegativeInfinity, 0, 0, 0);
    private bool _saysLanding;
    private bool _saysTakingOff;

    public Dialect Dialect => _tracker.Dialect;

    public Mission Mission { get; } = new();

    /// <summary>
    /// AUTO was entered in order to land. The mission's item says so too, but later than the heartbeat, if it is known at all.
    /// </summary>
    public bool AutoIsLanding { get; set; }

    public double HeartbeatS => _heardS.Heartbeat;

    public bool IsInAuto => Dialect is { Firmware: Firmware.ArduPilot, Lift: Lift.Wing } && _tracker.Mode == ArduPilot.PlaneAuto;

    /// <returns>Whether it is worth a new report.</returns>
    public bool Hear(double timeS, Frame frame)
    {
        var payload = frame.Payload;
        switch (frame.Id)
        {
            case MessageId.Heartbeat:
                Hear(timeS, Heartbeat.Read(payload));
                return true;
            case MessageId.GlobalPositionInt:
                (_tracker.HeightM, _heardS.Position) = (FlightReports.HeightAboveHomeM(payload), timeS);
                _tracker.HeadingDeg = FlightReports.HeadingDeg(payload);
                return true;
            case MessageId.ExtendedSysState:
                (_saysLanding, _saysTakingOff) = (FlightReports.IsLanding(payload), FlightReports.IsTakingOff(payload));
                (_tracker.Vtol, _heardS.State) = (FlightReports.VtolState(payload), timeS);
                return true;
            case MessageId.EkfStatusReport or MessageId.EstimatorStatus:
                (_tracker.Estimator, _heardS.Estimator) = (FlightReports.Estimator(frame.Id, payload), timeS);
                return false;
            case MessageId.SysStatus:
                _tracker.DistrustsBaro = SysStatus.Read(payload).IsHealthy(Subsystems.AbsolutePressure) == false;
                return false;
            case MessageId.RcChannels:
                for (var channel = 0; channel < Sticks.Count; channel++)
                {
                    _tracker.Sticks.Note(timeS, channel, FlightReports.PulseUs(payload, channel));
                }

                return false;
            default:
                Mission.Hear(frame.Id, payload);
                return false;
        }
    }

    /// <summary>Null while heartbeats are missing: other messages say nothing of the mode.</summary>
    public AutopilotReport? Report(double nowS)
    {
        if (nowS - _heardS.Heartbeat > KeepsS)
        {
            return null;
        }

        if (nowS - _heardS.State > KeepsS)
        {
            (_saysLanding, _saysTakingOff, _tracker.Vtol) = (false, false, VtolState.None);
        }

        _tracker.HeightM = nowS - _heardS.Position <= KeepsS / 2 ? _tracker.HeightM : null;
        _tracker.Estimator = nowS - _heardS.Estimator <= KeepsS ? _tracker.Estimator : null;
        _tracker.IsTakingOff = _saysTakingOff || (IsInAuto && Mission.IsTakingOff);
        _tracker.Approach = _saysLanding ? FallbackAction.Land : IsInAuto ? ApproachInAuto() : FallbackAction.Notify;
        _tracker.CannotLand = Dialect == ArduPilot.Plane && Mission.LacksLandingSequence;
        return _tracker.Report(nowS);
    }

    // A plane can do no more to land than fly its sequence. A QuadPlane could still come down at once.
    private FallbackAction ApproachInAuto() => Mission.IsOnFinalApproach ? FallbackAction.Land
        : !(AutoIsLanding || Mission.IsInLandingSequence) ? FallbackAction.Notify
        : Dialect == ArduPilot.Plane ? FallbackAction.Land
        : FallbackAction.Return;

    private void Hear(double timeS, Heartbeat heartbeat)
    {
        if (heartbeat.CustomMode != _tracker.Mode || !heartbeat.Armed)
        {
            var goesOnFromReturn = _tracker.Mode == ArduPilot.PlaneRtl && _planeSettings.LandsAfterReturn;
            AutoIsLanding = (AutoIsLanding || goesOnFromReturn) && heartbeat is { CustomMode: ArduPilot.PlaneAuto, Armed: true };
        }

        _tracker.Dialect = Dialect.Of(heartbeat, hasVtolMotors: parameters[ArduPilot.VtolParameter] > 0);
        (_tracker.Mode, _tracker.InFailsafe, _heardS.Heartbeat) = (heartbeat.CustomMode, heartbeat.InFailsafe, timeS);
    }
}
