using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Carries one hold, return or land at a time to its end: confirmed, refused or yielded. Every command, first or repeated,
/// passes the whole of <see cref="Pursue"/>.
/// </summary>
internal sealed class Manoeuvres(Situation situation, Ledger ledger)
{
    private const double RetryS = 0.5;

    // Five seconds of silence from an autopilot that we can hear mean that it cannot hear us.
    private const int MostAttempts = 10;

    // PX4 says "not now" also when it means "not without a position", so patience is short.
    private const int MostBusyAnswers = 3;

    // Three heartbeats.
    private const double ConfirmS = 3;

    // Ordered and not seen yet. A superseded order may still take effect first, and that is no takeover.
    private readonly HashSet<FallbackAction> _asked = [];
    private Pending? _pending;

    /// <param name="action">Stronger than any before it in this flight.</param>
    public void Begin(double nowS, FallbackAction action, string reason)
    {
        if (_pending is { } weaker)
        {
            ledger.Announce(nowS, weaker.Action, FallbackStatus.Yielded, "a stronger action follows");
        }

        if (action < FallbackAction.Land && !situation.HasPosition)
        {
            (action, reason) = (FallbackAction.Land, $"{reason}; there is no position to fly by");
        }

        ledger.Strongest = action;
        if (ledger.IsActive)
        {
            _pending = new Pending(action, reason);
            Pursue(nowS);
        }
        else
        {
            ledger.AnnounceBegun(nowS, action, reason);
        }
    }

    public void Pursue(double nowS)
    {
        if (_pending is not { } pending)
        {
            return;
        }

        if (!situation.IsAirborne || ledger.TakenOver || ledger.ParachuteOut)
        {
            Yield(nowS, pending, !situation.IsAirborne ? "the aircraft is on the ground"
                : ledger.TakenOver ? "the pilot or the autopilot has taken over"
                : "the parachute is out");
        }
        else if (situation.AutopilotAt(nowS) is not { } autopilot)
        {
            // Blind, we might overrule a pilot unseen. The action waits for the link.
        }
        else if (autopilot.Doing == pending.Action && pending.Attempts > 0)
        {
            End(nowS, pending, FallbackStatus.Confirmed, $"the autopilot is in {autopilot.Mode}");
        }
        else if (autopilot.Doing >= pending.Action)
        {
            var doing =
                autopilot.Doing switch { FallbackAction.Hold => "holding", FallbackAction.Return => "returning", _ => "landing" };
            Yield(nowS, pending, $"the autopilot is already {doing}");
        }
        else if (pending.Action < FallbackAction.Land && autopilot.InFailsafe)
        {
            Yield(nowS, pending, "the autopilot is in a failsafe of its own");
        }
        else if (pending.Action < FallbackAction.Land && !situation.HasPosition)
        {
            Begin(nowS, pending.Action, pending.Reason);
        }
        else if (nowS >= pending.DueS)
        {
            TryOnceMore(nowS, pending, autopilot);
        }
    }

    /// <param name="before">Null for the first report since the monitor started.</param>
    /// <param name="impending">The strongest manoeuvre whose condition holds, due or not; otherwise notify.</param>
    public void Hear(AutopilotReport? before, AutopilotReport report, FallbackAction impending)
    {
        // Modes change in every normal flight. A change is a takeover once there is something to take over from.
        var concerned = before is null || ledger.Strongest > FallbackAction.Notify ? ledger.Strongest : impending;
        var byOthers = before is null
            ? _pending is null && report.Doing < ledger.Strongest
            : report.Mode != before.Mode && !_asked.Remove(report.Doing);
        if (ledger.IsActive && byOthers && concerned > FallbackAction.Notify && !ledger.TakenOver)
        {
            ledger.TakenOver = true;
            if (_pending is null && situation.IsAirborne)
            {
                ledger.Announce(
                    report.TimeS, concerned, FallbackStatus.Yielded,
                    $"taken over in {report.Mode}: no more mode commands in this flight");
            }
        }

        Pursue(report.TimeS);
    }

    public void Hear(OrderAnswer answer)
    {
        if (_pending is not { Attempts: > 0, IsAccepted: false } pending || pending.Action != answer.Action)
        {
            return;
        }

        if (answer.Outcome == Outcome.Accepted)
        {
            (pending.IsAccepted, pending.DueS) = (true, answer.TimeS + ConfirmS);
        }
        else if (answer.Outcome == Outcome.Refused || ++pending.BusyAnswers == MostBusyAnswers)
        {
            End(answer.TimeS, pending, FallbackStatus.Refused, answer.Detail);
            if (pending.Action < FallbackAction.Land)
            {
                var (refused, next) = pending.Action == FallbackAction.Hold
                    ? ("hold", FallbackAction.Return)
                    : ("return", FallbackAction.Land);
                Begin(answer.TimeS, next, $"{pending.Reason}; {refused} was refused");
            }
        }
    }

    // Neither ending escalates: the pilot may have switched back between two heartbeats, and a deaf autopilot hears no better.
    private void TryOnceMore(double nowS, Pending pending, AutopilotReport autopilot)
    {
        if (pending.IsAccepted || pending.Attempts == MostAttempts)
        {
            End(nowS, pending, FallbackStatus.Refused,
                pending.IsAccepted
                    ? $"accepted, but the mode is still {autopilot.Mode}"
                    : $"no answer to {MostAttempts} attempts");
        }
        else if (pending.Action == FallbackAction.Land || situation.HasFixNow)
        {
            ledger.Order(new ManoeuvreOrder(pending.Action, pending.Attempts));
            _asked.Add(pending.Action);
            pending.DueS = nowS + RetryS;
            if (pending.Attempts++ == 0)
            {
                ledger.AnnounceBegun(nowS, pending.Action, pending.Reason);
            }
        }
    }

    private void Yield(double nowS, Pending pending, string why) =>
        End(nowS, pending, FallbackStatus.Yielded, $"{why} ({pending.Reason})");

    private void End(double nowS, Pending pending, FallbackStatus status, string reason)
    {
        _pending = null;
        _asked.Clear();
        ledger.Announce(nowS, pending.Action, status, reason);
    }

    private sealed record Pending(FallbackAction Action, string Reason)
    {
        public int Attempts { get; set; }

        public int BusyAnswers { get; set; }

        public bool IsAccepted { get; set; }

        /// <summary>When to ask again, or once accepted, when to stop waiting for the mode.</summary>
        public double DueS { get; set; } = double.NegativeInfinity;
    }
}
