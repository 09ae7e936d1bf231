using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Fires the rules whose conditions have held long enough: each notice and output once a flight, and a manoeuvre only if it
/// is stronger than the last. Nothing fires on the ground.
/// </summary>
internal sealed class FallbackPolicy
{
    private readonly List<Rule> _rules;
    private readonly FlightState _flight;
    private readonly Ledger _ledger;
    private readonly ConditionFinder _conditions;
    private readonly Situation _situation;
    private readonly Manoeuvres _manoeuvres;
    private readonly Isolation _isolation;
    private readonly OutputControl _outputs;
    private List<Held> _holding = [];
    private Latches? _restored;
    private int _flightNumber;

    public FallbackPolicy(PolicyOptions options, ModelSource model, Aircraft aircraft, StateVector vector)
    {
        (_rules, _flight, _ledger) = ([.. options.RulesInForce], aircraft.Flight, new Ledger(options.Mode));
        _conditions = new ConditionFinder(_rules, model, vector, _flight, aircraft.Equipment.FliesOnLanes);
        _situation = new Situation(vector, _flight);
        _manoeuvres = new Manoeuvres(_situation, _ledger);
        _isolation = new Isolation(vector, _situation, _ledger);
        _outputs = new OutputControl(options.Outputs, vector, _situation, _ledger);
    }

    /// <summary>Call once the aircraft has taken the sample in.</summary>
    public void Note(in Sample sample)
    {
        if (sample.Source.Kind == ComponentKind.Gnss)
        {
            _situation.NoteFix(sample);
        }

        if (_flightNumber != _flight.FlightNumber)
        {
            _flightNumber = _flight.FlightNumber;
            _ledger.Reset(_restored);
        }

        if (sample.Source.Kind == ComponentKind.Vehicle)
        {
            _restored = null;
        }
    }

    public Decisions Accept(ControlInput input)
    {
        switch (input)
        {
            case LatchesRestored restored:
                _restored = restored.Latches;
                break;
            case AutopilotReport report:
                (var before, _situation.LastReport) = (_situation.LastReport, report);
                _manoeuvres.Hear(before, report, Impending());
                break;
            case OrderAnswer { Target: null } answer:
                _manoeuvres.Hear(answer);
                break;
            case OrderAnswer answer:
                var status = answer.Outcome == Outcome.Accepted ? FallbackStatus.Confirmed : FallbackStatus.Refused;
                if (answer.Action == FallbackAction.Gpio && status == FallbackStatus.Refused)
                {
                    _outputs.HearRefusal(answer.Target);
                }

                _ledger.Announce(input.TimeS, answer.Action, status, answer.Detail, answer.Target);
                break;
        }

        return _ledger.Decisions;
    }

    /// <summary>Call with every new assessment, on the ground too, and before the next decision.</summary>
    public void Update(double nowS, Assessment assessment)
    {
        var (before, conditions) = (_holding, _conditions.Find(assessment.CutSets, assessment.Risk));
        _holding =
        [
            .. conditions.Select(condition => new Held(
                condition,
                before.Find(held => IsSame(held.Condition, condition))?.SinceS ?? nowS,
                $"{_rules.IndexOf(condition.Rule)}:{condition.Subject}",
                conditions.Exists(other => other.Subject == condition.Subject && other.Rule.Priority > condition.Rule.Priority))),
        ];
        var ended = before.Where(held => !_holding.Exists(still => still.Key == held.Key));
        foreach (var over in ended.Where(held => !held.Condition.Rule.Latches))
        {
            _ledger.Fired.Remove(over.Key);
            _outputs.Release(over.Key);
        }
    }

    public Decisions Decide(double nowS)
    {
        _outputs.Tend(nowS);
        _isolation.ForgetReadmitted();

        var (strongest, cause) = (_ledger.Strongest, default(Condition));
        foreach (var held in _holding)
        {
            var (condition, rule) = (held.Condition, held.Condition.Rule);
            if (!_flight.IsAirborne || nowS - held.SinceS < rule.HoldS - 1e-6)
            {
                continue;
            }

            if (!condition.IsManoeuvre)
            {
                Fire(nowS, held);
            }
            else if (!held.IsOutranked && Feasible(rule.Action) > strongest)
            {
                (strongest, cause) = (Feasible(rule.Action), condition);
            }
        }

        if (cause is not null && !_ledger.ParachuteOut)
        {
            _manoeuvres.Begin(nowS, cause.Rule.Action, cause.Reason);
        }
        else
        {
            _manoeuvres.Pursue(nowS);
        }

        return _ledger.Decisions;
    }

    /// <summary>The next time at which a rule's condition will have held for long enough.</summary>
    public double NextDueS(double nowS)
    {
        var earliestS = double.PositiveInfinity;
        foreach (var held in _holding)
        {
            var dueS = held.SinceS + held.Condition.Rule.HoldS;
            earliestS = dueS > nowS ? Math.Min(earliestS, dueS) : earliestS;
        }

        return earliestS;
    }

    private static bool IsSame(Condition one, Condition other) =>
        one.Rule == other.Rule && one.Subject == other.Subject && one.IsMonitoringOnly == other.IsMonitoringOnly;

    private FallbackAction Feasible(FallbackAction wanted) => _situation.HasPosition ? wanted : FallbackAction.Land;

    private FallbackAction Impending() =>
        _holding.Where(held => held.Condition.IsManoeuvre && !held.IsOutranked)
            .Select(held => held.Condition.Rule.Action).DefaultIfEmpty(FallbackAction.Notify).Max();

    private void Fire(double nowS, Held held)
    {
        var condition = held.Condition;
        if (condition.Rule.Action == FallbackAction.Isolate)
        {
            _isolation.Isolate(nowS, condition);
        }
        else if (_ledger.Fired.Add(held.Key))
        {
            if (condition.Rule.Output is { } output && !(output.IsParachute && condition.IsMonitoringOnly))
            {
                _outputs.Drive(nowS, output, held.Key, condition.Reason);
            }
            else
            {
                _ledger.AnnounceBegun(nowS, FallbackAction.Notify, condition.Reason);
            }
        }
    }

    /// <param name="Key">Names the rule and its subject in the latches.</param>
    /// <param name="IsOutranked">A rule of higher priority holds for the same subject.</param>
    private sealed record Held(Condition Condition, double SinceS, string Key, bool IsOutranked);
}
