using System.Text.Json;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>
/// Puts manoeuvres into the autopilot's dialect, and its modes and answers into the policy's terms. It decides nothing.
/// Orders come on the monitor's thread and messages on the link's.
/// </summary>
internal sealed class ModeControl
{
    // Two periods of the slowest stream that we ask for.
    private const double KeepsS = 2;

    // The link looks ten times a second. After a pause, what has piled up is read within milliseconds.
    private const double PauseS = 1;
    private const double CatchUpS = 0.25;

    private readonly Lock _gate = new();
    private Heartbeat _heartbeat;
    private double _heartbeatS = double.NegativeInfinity;
    private (double Metres, double TimeS) _height = (0, double.NegativeInfinity);
    private double _landingS = double.NegativeInfinity;
    private double _listenedS = double.PositiveInfinity;
    private double _caughtUpS = double.NegativeInfinity;
    private (FallbackAction Action, CommandId Id)? _ordered;
    private bool _hasVtolMotors;

    // A plane flies its landing sequence in AUTO, and nothing in the heartbeat tells that from the rest of the mission.
    private bool _autoIsLandingSequence;

    public Dialect Dialect { get; private set; } = Dialect.Unknown;

    /// <summary>Null if the dialect has no such command.</summary>
    public Command? CommandFor(FallbackAction action)
    {
        lock (_gate)
        {
            if (!Dialect.Commands.TryGetValue(action, out var command))
            {
                return null;
            }

            // Outside AUTO, the change of mode confirms it even if the acknowledgement is lost.
            _autoIsLandingSequence |= command.Id == CommandId.LandStart && _heartbeat.CustomMode != ArduPilot.PlaneAuto;
            _ordered = (action, command.Id);
            return command;
        }
    }

    /// <summary>Null for the answer to any other command.</summary>
    public OrderAnswer? Hear(double nowS, CommandAck ack)
    {
        lock (_gate)
        {
            if (_ordered is not var (action, id) || id != ack.Id)
            {
                return null;
            }

            _autoIsLandingSequence = id == CommandId.LandStart ? ack.IsAccepted : _autoIsLandingSequence;
            var outcome = ack.IsAccepted ? Outcome.Accepted
                : ack.Result == CommandResult.TemporarilyRejected ? Outcome.Busy
                : Outcome.Refused;
            var result = JsonNamingPolicy.SnakeCaseUpper.ConvertName(ack.Result.ToString());
            var hint = id == CommandId.LandStart && !ack.IsAccepted ? "; its mission needs a DO_LAND_START" : "";
            return new OrderAnswer(nowS, action, null, outcome, $"the autopilot answered {result}{hint}");
        }
    }

    public void Hear(double nowS, Heartbeat heartbeat)
    {
        lock (_gate)
        {
            if (heartbeat.CustomMode != _heartbeat.CustomMode || !heartbeat.Armed)
            {
                _autoIsLandingSequence &= heartbeat.CustomMode == ArduPilot.PlaneAuto && heartbeat.Armed;
            }

            (_heartbeat, _heartbeatS, Dialect) = (heartbeat, nowS, Dialect.Of(heartbeat, _hasVtolMotors));
        }
    }

    public void HearVtolMotors(bool fitted)
    {
        lock (_gate)
        {
            (_hasVtolMotors, Dialect) = (fitted, Dialect.Of(_heartbeat, fitted));
        }
    }

    public void HearHeight(double nowS, double heightM) => _height = (heightM, nowS);

    public void HearLanding(double nowS, bool isLanding) => _landingS = isLanding ? nowS : double.NegativeInfinity;

    /// <summary>
    /// Heartbeats that waited out a stall of the process look new, but the pilot may have changed the mode since. Only one that
    /// comes after them counts.
    /// </summary>
    public void NoteListening(double nowS) =>
        (_caughtUpS, _listenedS) = (nowS - _listenedS > PauseS ? nowS + CatchUpS : _caughtUpS, nowS);

    /// <summary>Null while heartbeats are missing: other messages say nothing of the mode.</summary>
    public AutopilotReport? Report(double nowS)
    {
        lock (_gate)
        {
            if (nowS - _heartbeatS > KeepsS || _heartbeatS < _caughtUpS)
            {
                return null;
            }

            var mode = Dialect.ModeOf(_heartbeat.CustomMode);
            var isLanding = nowS - _landingS <= KeepsS
                || (_autoIsLandingSequence && _heartbeat.CustomMode == ArduPilot.PlaneAuto);
            return new AutopilotReport(
                nowS, mode.Name, isLanding ? FallbackAction.Land : mode.Doing, _heartbeat.InFailsafe,
                nowS - _height.TimeS <= KeepsS / 2 ? _height.Metres : null);
        }
    }
}
