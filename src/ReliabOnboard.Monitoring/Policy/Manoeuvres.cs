using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Chooses among the holds, returns and landings that are due, and carries one at a time to its end: confirmed, refused or
/// yielded. Nothing is begun until it can be sent, so a condition that ends meanwhile leaves the flight alone.
/// </summary>
internal sealed class Manoeuvres(Watchlist watchlist, Provisos provisos, Situation situation, Ledger ledger)
{
    /// <summary>Among the latches once the autopilot is returning on our word.</summary>
    public const string ReturnKey = "returning";

    private readonly Takeover _takeover = new(situation, ledger);
    private readonly Lookout _lookout = new(ledger);

    // Refused one after another, for the trouble at hand.
    private readonly List<FallbackAction> _refused = [];

    // The manoeuvres that are due, and that nothing holds back or has dealt with.
    private readonly List<Held> _due = [];
    private Pursuit? _pursuit;

    public void Decide(double nowS)
    {
        FindDue(nowS);
        if (Choose(nowS) is var (cause, action))
        {
            Begin(nowS, cause, action);
        }
        else if (_pursuit is null && _refused.Count > 0)
        {
            _refused.Clear();
        }

        if (_pursuit is { } pursuit)
        {
            Pursue(nowS, pursuit);
        }
    }

    /// <param name="before">Null for the first report since the monitor started.</param>
    public void Hear(AutopilotReport? before, AutopilotReport report)
    {
        if (!_takeover.Hear(before, report) || !situation.IsAirborne)
        {
            return;
        }

        var concerned = ledger.Strongest > FallbackAction.Notify ? ledger.Strongest : Impending(report.TimeS, before);
        var onSticks = report.Control != Control.Automatic;
        if (concerned == FallbackAction.Notify || (onSticks && ledger.TakenOver))
        {
            return;
        }

        // What the pilot has ended no longer stands in the way of a weaker answer to a later trouble.
        (ledger.TakenOver, ledger.Strongest) = (onSticks, onSticks ? ledger.Strongest : FallbackAction.Notify);
        var from = onSticks ? "no mode commands until the autopilot flies" : "only a new trouble is acted on";
        var why = $"taken over in {report.Mode}: {from}";
        Settle(_pursuit?.Action ?? FallbackAction.Notify);
        ledger.AnnounceLeftToPilot(report.TimeS, concerned, why);
    }

    public void Hear(OrderAnswer answer)
    {
        if (_pursuit is not { } pursuit || !pursuit.Hear(answer))
        {
            return;
        }

        _refused.Add(pursuit.Action);
        (_pursuit, _takeover.Asked, ledger.Strongest) = (null, null, pursuit.Before);
        ledger.Announce(answer.TimeS, pursuit.Action, FallbackStatus.Refused, answer.Detail);
    }

    private static string Name(FallbackAction action) => action switch
    {
        FallbackAction.Hold => "hold",
        FallbackAction.Return => "return",
        _ => "land",
    };

    private static string Doing(FallbackAction action) => $"{Name(action)}ing";

    private FallbackAction Impending(double nowS, AutopilotReport? before) => watchlist.Holding
        .Where(held => held.IsManoeuvre && !ledger.Fired.Contains(held.Key) && !provisos.CanDoWithout(nowS, held))
        .Where(held => double.IsFinite(held.UnrelievedSinceS) || !held.Rule.Unless.HasFlag(Proviso.MayPass))
        .Where(held => before?.Control != Control.ByHand || !held.Rule.Unless.HasFlag(Proviso.ByHand))
        .Select(held => held.Rule.Action).DefaultIfEmpty(FallbackAction.Notify).Max();

    private void FindDue(double nowS)
    {
        _due.Clear();
        foreach (var held in watchlist.Holding)
        {
            if (situation.IsAirborne && held.IsManoeuvre && held.IsDue(nowS) && !ledger.Fired.Contains(held.Key)
                && provisos.Holding(nowS, held) == Proviso.None)
            {
                _due.Add(held);
            }
        }
    }

    private (Held Cause, FallbackAction Action)? Choose(double nowS)
    {
        (Held Cause, FallbackAction Action)? chosen = null;
        foreach (var held in _due)
        {
            var action = BestLeft(nowS, held.Rule.Action);
            if (action > (chosen?.Action ?? ledger.Strongest))
            {
                chosen = (held, action);
            }
            else if (action <= ledger.Strongest && _pursuit is null && ledger.Fired.Add(held.Key) && action < held.Rule.Action)
            {
                var still = ledger.Strongest > FallbackAction.Notify ? $"still {Doing(ledger.Strongest)}" : "no fallback is left";
                var news = $"cannot {Name(held.Rule.Action)}, {still}: {held.Condition.Reason}";
                ledger.AnnounceBegun(nowS, FallbackAction.Notify, news);
            }
        }

        return ledger.ParachuteOut ? null : chosen;
    }

    // The wanted action, else the weakest that is stronger, else a return; notify if there is none.
    private FallbackAction BestLeft(double nowS, FallbackAction wanted)
    {
        for (var action = wanted; action <= FallbackAction.Land; action++)
        {
            if (IsPossible(nowS, action))
            {
                return action;
            }
        }

        return IsPossible(nowS, FallbackAction.Return) ? FallbackAction.Return : FallbackAction.Notify;
    }

    private bool IsPossible(double nowS, FallbackAction action) => !_refused.Contains(action)
        && (action == FallbackAction.Land ? situation.LastReport?.CannotLand != true : situation.CanNavigate(nowS));

    private void Begin(double nowS, Held cause, FallbackAction action)
    {
        // Blind, we might overrule a pilot unseen. Only a source that tells no modes at all gets its advice regardless.
        var autopilot = situation.AutopilotAt(nowS);
        if (autopilot is null && (ledger.IsActive || situation.LastReport is not null))
        {
            return;
        }

        if (_takeover.HasAnswered(cause))
        {
            ledger.Fired.UnionWith(_due.Where(_takeover.HasAnswered).Select(held => held.Key));
            ledger.AnnounceLeftToPilot(nowS, action, $"the pilot has taken over ({cause.Condition.Reason})");
        }
        else if (autopilot?.Doing >= action)
        {
            Supersede(nowS);
            Settle(ledger.Strongest = action);
            ledger.Fired.Add(cause.Key);
            var why = $"the autopilot is already {Doing(autopilot.Doing)} ({cause.Condition.Reason})";
            ledger.Announce(nowS, action, FallbackStatus.Yielded, why);
        }
        else if (!ledger.IsActive)
        {
            var reason = ReasonFor(cause, action);
            Settle(ledger.Strongest = action);
            ledger.Fired.Add(cause.Key);
            ledger.AnnounceBegun(nowS, action, reason);
        }
        else if (MaySend(nowS, action, autopilot!))
        {
            var before = _pursuit?.Before ?? ledger.Strongest;
            Supersede(nowS);
            _pursuit = new Pursuit(action, cause, ReasonFor(cause, action), before, autopilot!.Mode);
            ledger.Strongest = action;
            _takeover.Asked ??= action;
            ledger.Order(_pursuit.NextAttempt(nowS));
            ledger.AnnounceBegun(nowS, action, _pursuit.Reason);
        }
    }

    private bool MaySend(double nowS, FallbackAction action, AutopilotReport autopilot) =>
        (action == FallbackAction.Land || situation.CanNavigateNow(nowS)) && _lookout.HasSeenAfresh(nowS, autopilot);

    private string ReasonFor(Held cause, FallbackAction action)
    {
        var isAboutPosition = cause.Rule.When == Trigger.CutSetActive
            && cause.Condition.Lost.Any(unit => unit.Id.Kind == ComponentKind.Gnss);
        return cause.Condition.Reason + (_refused is [.., var refused] ? $"; {Name(refused)} was refused"
            : action < cause.Rule.Action ? "; the mission has no landing sequence"
            : action > cause.Rule.Action && !isAboutPosition ? "; there is no position to fly by"
            : "");
    }

    private void Pursue(double nowS, Pursuit pursuit)
    {
        if (!situation.IsAirborne || ledger.ParachuteOut)
        {
            var why = ledger.ParachuteOut ? "the parachute is out" : "the aircraft is on the ground";
            End(nowS, pursuit, FallbackStatus.Yielded, $"{why} ({pursuit.Reason})");
        }
        else if (situation.AutopilotAt(nowS) is not { } autopilot)
        {
            // It waits for the link.
        }
        else if (autopilot.Doing >= pursuit.Action)
        {
            // PX4 shows a landing before its mode, and the mode that is being left would mislead.
            var inMode = autopilot.Mode == pursuit.FromMode ? "" : $" in {autopilot.Mode}";
            var (status, reason) = autopilot.Doing == pursuit.Action
                ? (FallbackStatus.Confirmed, $"the autopilot is {Doing(pursuit.Action)}{inMode}")
                : (FallbackStatus.Yielded, $"the autopilot is already {Doing(autopilot.Doing)} ({pursuit.Reason})");
            if (autopilot.Doing == FallbackAction.Return)
            {
                ledger.Fired.Add(ReturnKey);
            }

            End(nowS, pursuit, status, reason);
        }
        else if (nowS >= pursuit.DueS && pursuit.WhyToGiveUp(autopilot) is { } why)
        {
            // No escalation: the pilot may have switched back between two heartbeats, and a deaf autopilot hears no better.
            ledger.Strongest = pursuit.Before;
            End(nowS, pursuit, FallbackStatus.Refused, why);
        }
        else if (nowS >= pursuit.DueS && provisos.LeavesItToThePilot(pursuit.Cause))
        {
            ledger.Strongest = pursuit.Before;
            End(nowS, pursuit, FallbackStatus.Yielded, $"the pilot is steering ({pursuit.Reason})");
        }
        else if (nowS >= pursuit.DueS && MaySend(nowS, pursuit.Action, autopilot))
        {
            ledger.Order(pursuit.NextAttempt(nowS));
        }
    }

    private void Supersede(double nowS)
    {
        if (_pursuit is { } weaker)
        {
            _pursuit = null;
            ledger.Announce(nowS, weaker.Action, FallbackStatus.Yielded, "a stronger action follows");
        }
    }

    private void End(double nowS, Pursuit pursuit, FallbackStatus status, string reason)
    {
        Settle(pursuit.Action);
        ledger.Announce(nowS, pursuit.Action, status, reason);
    }

    // The trouble at hand is dealt with, under whichever rules and hazards it shows.
    private void Settle(FallbackAction action)
    {
        ledger.Fired.UnionWith(_due.Where(held => held.Rule.Action <= action).Select(held => held.Key));
        if (_pursuit is not null)
        {
            ledger.Fired.Add(_pursuit.Cause.Key);
        }

        (_pursuit, _takeover.Asked) = (null, null);
        _refused.Clear();
    }
}
