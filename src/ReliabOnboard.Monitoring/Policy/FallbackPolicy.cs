using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Fires the rules whose conditions have held long enough: each notice once a flight, and a manoeuvre only if it is stronger
/// than the last. Nothing fires on the ground, and nothing that needs a position fires without one.
/// </summary>
internal sealed class FallbackPolicy(StateVector vector, FlightState flight, Action<MonitorEvent> publish)
{
    private readonly HashSet<(Rule, string Subject)> _notified = [];
    private List<(Condition Condition, double SinceS)> _holding = [];
    private FallbackAction _strongest = FallbackAction.Notify;
    private int _flightNumber;

    public void Update(double nowS, List<Condition> conditions) =>
        _holding = [.. conditions.Select(condition => (condition, _holding.Where(held => IsSame(held.Condition, condition)).Select(held => held.SinceS).DefaultIfEmpty(nowS).Min()))];

    public void Decide(double nowS)
    {
        if (_flightNumber != flight.FlightNumber)
        {
            (_flightNumber, _strongest) = (flight.FlightNumber, FallbackAction.Notify);
            _notified.Clear();
        }

        var (action, cause) = (_strongest, default(Condition));
        foreach (var (condition, sinceS) in _holding)
        {
            if (!flight.IsAirborne || nowS - sinceS < condition.Rule.HoldS - 1e-6)
            {
                continue;
            }

            if (condition.IsMonitoringOnly || condition.Rule.Action == FallbackAction.Notify)
            {
                Notify(nowS, condition);
            }
            else if (Feasible(condition.Rule.Action) > action)
            {
                (action, cause) = (Feasible(condition.Rule.Action), condition);
            }
        }

        if (cause is not null)
        {
            _strongest = action;
            var reason = action == cause.Rule.Action ? cause.Reason : $"{cause.Reason}; there is no position to fly by";
            publish(new FallbackEvent(nowS, action, FallbackStatus.Advised, reason));
        }
    }

    private static bool IsSame(Condition one, Condition other) =>
        one.Rule == other.Rule && one.Subject == other.Subject && one.IsMonitoringOnly == other.IsMonitoringOnly;

    private FallbackAction Feasible(FallbackAction wanted) => vector.HasWorking(ComponentKind.Gnss) ? wanted : FallbackAction.Land;

    private void Notify(double nowS, Condition condition)
    {
        if (_notified.Add((condition.Rule, condition.Subject)))
        {
            publish(new FallbackEvent(nowS, FallbackAction.Notify, FallbackStatus.Advised, condition.Reason));
        }
    }
}
