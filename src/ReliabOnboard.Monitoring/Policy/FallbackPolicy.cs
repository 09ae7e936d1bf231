using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Fires the rules whose conditions have held long enough and that no proviso holds back, each once a flight. Nothing fires
/// on the ground.
/// </summary>
internal sealed class FallbackPolicy
{
    private readonly FlightState _flight;
    private readonly Ledger _ledger;
    private readonly ConditionFinder _conditions;
    private readonly Watchlist _watchlist;
    private readonly Situation _situation;
    private readonly Provisos _provisos;
    private readonly Manoeuvres _manoeuvres;
    private readonly Isolation _isolation;
    private readonly OutputControl _outputs;

    // What the pilot has been told in place of a manoeuvre: by rule, and by trouble, which may show in several hazards.
    private readonly HashSet<string> _told = [];
    private Latches? _restored;
    private int _flightNumber;

    public FallbackPolicy(PolicyOptions options, ModelSource model, Aircraft aircraft, StateVector vector)
    {
        (_flight, _ledger, _watchlist) = (aircraft.Flight, new Ledger(options.Mode), new Watchlist(options.RulesInForce));
        _conditions = new ConditionFinder(options.RulesInForce, model, vector, _flight, aircraft.Equipment.FliesOnLanes);
        _situation = new Situation(vector, aircraft);
        _provisos = new Provisos(vector, _situation);
        _manoeuvres = new Manoeuvres(_watchlist, _provisos, _situation, _ledger);
        _isolation = new Isolation(vector, _situation, _ledger);
        _outputs = new OutputControl(options.Outputs, vector, _situation, _ledger);
    }

    /// <summary>Call once the aircraft has taken the sample in.</summary>
    public void Note(in Sample sample)
    {
        if (_flightNumber != _flight.FlightNumber)
        {
            _flightNumber = _flight.FlightNumber;
            _ledger.Reset(_restored);
            _told.Clear();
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
                var before = _situation.LastReport;
                _situation.Hear(report);
                _manoeuvres.Hear(before, report);
                _manoeuvres.Decide(input.TimeS);
                break;
            case OrderAnswer { Target: null } answer:
                _manoeuvres.Hear(answer);
                _manoeuvres.Decide(input.TimeS);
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
    public void Update(double nowS, Assessment assessment, double? positionErrorM)
    {
        _situation.PositionErrorM = positionErrorM;
        var isCircling = _situation.IsCirclingAtHome && _ledger.Strongest == FallbackAction.Return
            && _ledger.Fired.Contains(Manoeuvres.ReturnKey);
        var ended = _watchlist.Update(nowS, _conditions.Find(assessment.CutSets, assessment.Risk, isCircling));
        foreach (var over in ended.Where(held => !held.Rule.Latches))
        {
            _ledger.Fired.Remove(over.Key);
            _outputs.Release(over.Key);
        }
    }

    public Decisions Decide(double nowS)
    {
        _outputs.Tend(nowS);
        _isolation.ForgetReadmitted();
        foreach (var held in _watchlist.Holding)
        {
            if (_flight.IsAirborne && held.IsDue(nowS))
            {
                Consider(nowS, held);
            }
        }

        _manoeuvres.Decide(nowS);
        return _ledger.Decisions;
    }

    /// <summary>The next time at which a rule's condition will have held for long enough.</summary>
    public double NextDueS(double nowS) => _watchlist.NextDueS(nowS);

    private void Consider(double nowS, Held held)
    {
        var proviso = _provisos.Holding(nowS, held);
        if (proviso == Proviso.None && !held.Condition.IsManoeuvre)
        {
            Fire(nowS, held);
        }
        else if (proviso == Proviso.ByHand && held.IsManoeuvre && !_ledger.Fired.Contains(held.Key) && _told.Add(held.Key))
        {
            var urge = held.Rule.Action < FallbackAction.Land && _situation.CanNavigate(nowS) ? "come home" : "land now";
            if (_told.Add($"{urge} {held.OnsetS}"))
            {
                _ledger.AnnounceBegun(nowS, FallbackAction.Notify, $"pilot, {urge}: {held.Condition.Reason}");
            }
        }
    }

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
}
