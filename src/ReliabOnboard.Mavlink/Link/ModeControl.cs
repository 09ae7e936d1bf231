using System.Text.Json;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>
/// Puts manoeuvres into the autopilot's dialect, and its modes and answers into the policy's terms. It decides nothing.
/// Orders come on the monitor's thread and messages on the link's.
/// </summary>
internal sealed class ModeControl(ModeTranslator modes)
{
    // The link looks ten times a second. After a pause, what has piled up is read within milliseconds.
    private const double PauseS = 1;
    private const double CatchUpS = 0.25;

    // Twice the height from which ArduPlane itself lands on its rotors by default.
    private const double SpiralFromM = 30;

    private readonly Lock _gate = new();
    private double _listenedS = double.PositiveInfinity;
    private double _caughtUpS = double.NegativeInfinity;
    private AutopilotReport? _last;
    private (FallbackAction Action, Command Command)? _ordered;
    private bool _cannotSpiral;

    /// <summary>Null if the dialect has no such command for the way that the aircraft flies now.</summary>
    public Command? CommandFor(FallbackAction action)
    {
        lock (_gate)
        {
            var usual = modes.Dialect.Commands.GetValueOrDefault(action);
            if ((modes.Dialect == ArduPilot.QuadPlane ? ForQuadPlane(action, usual) : usual) is not { } command)
            {
                return null;
            }

            // Outside AUTO, the change of mode confirms it even if the acknowledgement is lost.
            modes.AutoIsLanding |= command.Id == CommandId.LandStart && !modes.IsInAuto;
            _ordered = (action, command);
            return command;
        }
    }

    /// <summary>Null for the answer to any other command.</summary>
    public OrderAnswer? Hear(double nowS, CommandAck ack)
    {
        lock (_gate)
        {
            if (_ordered is not var (action, command) || command.Id != ack.Id)
            {
                return null;
            }

            // That mode came with ArduPlane 4.2. The next attempt is QLAND.
            var lacksSpiral = command == ArduPilot.SpiralDown && !ack.IsAccepted;
            _cannotSpiral |= lacksSpiral;
            modes.AutoIsLanding = command.Id == CommandId.LandStart ? ack.IsAccepted : modes.AutoIsLanding;
            var outcome = ack.IsAccepted ? Outcome.Accepted
                : ack.Result == CommandResult.TemporarilyRejected || lacksSpiral ? Outcome.Busy
                : Outcome.Refused;
            var result = JsonNamingPolicy.SnakeCaseUpper.ConvertName(ack.Result.ToString());
            var hint = command.Id == CommandId.LandStart && !ack.IsAccepted ? "; its mission needs a DO_LAND_START" : "";
            return new OrderAnswer(nowS, action, null, outcome, $"the autopilot answered {result}{hint}");
        }
    }

    /// <summary>Null if the message changes nothing that is reported, or the mode is not known now.</summary>
    public AutopilotReport? Hear(double nowS, Frame frame)
    {
        lock (_gate)
        {
            var isNews = modes.Hear(nowS, frame) || frame.Id == MessageId.CommandAck;
            return isNews && modes.HeartbeatS >= _caughtUpS && modes.Report(nowS) is { } report
                ? _last = report with { ModeAgeS = nowS - modes.HeartbeatS }
                : null;
        }
    }

    /// <summary>
    /// Heartbeats that waited out a stall of the process look new, but the pilot may have changed the mode since. Only one that
    /// comes after them counts.
    /// </summary>
    public void NoteListening(double nowS) =>
        (_caughtUpS, _listenedS) = (nowS - _listenedS > PauseS ? nowS + CatchUpS : _caughtUpS, nowS);

    // No mode holds a hover by itself: LOITER goes onto the wing, and QLOITER follows the throttle stick.
    private Command? ForQuadPlane(FallbackAction action, Command? usual) => (action, _last) switch
    {
        (FallbackAction.Hold, { Lift: Lift.Rotors }) => null,
        (FallbackAction.Return, { Lift: Lift.Rotors }) => ArduPilot.ReturnOnRotors,
        (FallbackAction.Land, { Lift: Lift.Wing, IsTakingOff: false, HeightM: > SpiralFromM }) when !_cannotSpiral =>
            ArduPilot.SpiralDown,
        _ => usual,
    };
}
