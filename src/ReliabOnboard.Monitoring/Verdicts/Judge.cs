using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Verdicts;

/// <summary>Combines the stages' findings into the state vector. Each method gives the changes that it has made.</summary>
internal sealed class Judge
{
    private readonly Aircraft _aircraft;
    private readonly ProbationOptions _options;
    private readonly Docket _docket;
    private readonly Spares _spares;
    private readonly PerComponent<Probation?> _probations = new();
    private readonly PerComponent<Diagnosis> _diagnoses = new();
    private int _flightNumber;

    public Judge(Aircraft aircraft, ProbationOptions options, IReadOnlyDictionary<ComponentId, ComponentId> spares)
    {
        (_aircraft, _options, Vector) = (aircraft, options, new StateVector(aircraft.Equipment));
        (_docket, _spares) = (new Docket(Vector), new Spares(spares, Vector));
    }

    private enum Turn { Carriers, Sensors, Relayed }

    public StateVector Vector { get; }

    /// <summary>Makes a component part of the aircraft, if it is not yet.</summary>
    public void Enrol(ComponentId id)
    {
        Vector.Enrol(id);
        _probations[id] ??= new Probation(Vector[id], _options, _docket);
    }

    public Queue<HealthEvent> Weigh(
        double nowS, PerComponent<Finding> checks, PerComponent<Finding> votes, PerComponent<Opinion> opinions)
    {
        if (_flightNumber != _aircraft.Flight.FlightNumber)
        {
            _flightNumber = _aircraft.Flight.FlightNumber;
            Vector.Components.ForEach(component => _probations[component.Id]!.StartFlight());
        }

        // A bus's verdict is that of all on it, and what the autopilot relays is unknown when all its sensors are.
        var (blind, seeing) = (0, 0);
        for (var turn = Turn.Carriers; turn <= Turn.Relayed; turn++)
        {
            var seesNothing = turn == Turn.Relayed && blind > 0 && seeing == 0;
            foreach (var group in _aircraft.Groups)
            {
                if (TurnOf(group.Kind) != turn)
                {
                    continue;
                }

                foreach (var unit in group.Members)
                {
                    // Of equal verdicts the first stands, so the plainest cause is the one that gets named.
                    var finding = CutOff(unit) ?? checks[unit.Id].Or(votes[unit.Id]).Or(opinions[unit.Id].Finding);
                    finding = seesNothing ? finding.Or(Finding.Blind(Symptom.NoData, _aircraft.LastInputBeside(unit))) : finding;
                    Weigh(nowS, Vector[unit], finding);
                    Vector[unit].Take(finding, unit.HasReading && !MayHideItsBias(unit));
                    blind += turn == Turn.Sensors && finding.Symptom == Symptom.NoData && !Vector[unit].IsWitness ? 1 : 0;
                    seeing += turn == Turn.Sensors && Vector[unit].IsUsable && !unit.IsApart ? 1 : 0;
                }
            }
        }

        Vector.IsPartlyBlind = blind > 0;
        _spares.Switch(nowS, _aircraft, _docket);
        return _docket.Changes;
    }

    public Queue<HealthEvent> Record(double nowS, List<Ruling> rulings)
    {
        foreach (var ruling in rulings)
        {
            Enrol(ruling.Id);
            if (ruling.Reason is not null)
            {
                _docket.Enter(nowS, Vector[ruling.Id], ruling.State, ruling.Reason, ruling.LostSinceS);
            }
        }

        return _docket.Changes;
    }

    public Queue<HealthEvent> Record(double nowS, List<(ComponentId Id, Diagnosis Diagnosis)> diagnoses)
    {
        foreach (var (id, diagnosis) in diagnoses)
        {
            _diagnoses[id] = diagnosis;
            if (id.Description.Shape == Shape.Figures)
            {
                Enrol(id);

                // A watch that starts after a restart takes a failed motor for the aircraft's trim.
                _probations[id]!.IsOutUntilLanding &= _aircraft.Flight.IsAirborne;
                if (!_probations[id]!.IsOutUntilLanding)
                {
                    DiagnosisClerk.Enter(nowS, Vector[id], diagnosis, _docket);
                }
            }
        }

        return _docket.Changes;
    }

    public Queue<HealthEvent> Restore(double nowS, IEnumerable<(ComponentId Id, SavedComponent Saved)> components)
    {
        foreach (var (id, saved) in components)
        {
            Enrol(id);
            if (saved.Failure is { } failure)
            {
                // The vote learns each unit's offset anew, and would take a biased one for good.
                _probations[id]!.IsOutUntilLanding = id.Description.ServesProbation;
                _docket.Enter(nowS, Vector[id], HealthState.Failed, failure, saved.FailedInFlight ? nowS : Finding.FromTheStart);
            }
            else if (Vector[id].Reason is null)
            {
                _docket.Enter(nowS, Vector[id], HealthState.Unknown, "not heard since the restart");
            }
        }

        return _docket.Changes;
    }

    // After a restart, agreement with its peers does not show that a failed unit's trouble has passed.
    private bool MayHideItsBias(Unit unit) => _probations[unit.Id]!.IsOutUntilLanding && unit.Group.Members.Count > 1;

    private static Turn TurnOf(KindDescription kind) =>
        kind.IsCarrier ? Turn.Carriers : kind.IsRelayed ? Turn.Relayed : Turn.Sensors;

    // A pack whose readings are sound may still not last.
    private void Weigh(double nowS, Component component, in Finding finding)
    {
        if (finding.Verdict == Verdict.Clear && component.IsUsable && _diagnoses[component.Id].State == HealthState.Suspect)
        {
            DiagnosisClerk.Enter(nowS, component, _diagnoses[component.Id], _docket);
        }
        else
        {
            _probations[component.Id]!.Judge(nowS, finding, _aircraft.Flight.IsAirborne);
        }
    }

    private Finding? CutOff(Unit unit) =>
        Vector[unit].Bus?.Id is { } bus && bus != unit.Id
            && _aircraft.Find(bus) is not null && Vector[bus].LostSinceS is { } lostS
            ? Finding.Blind(Symptom.CutOff, lostS) with { Amount = bus.Index }
            : null;
}
