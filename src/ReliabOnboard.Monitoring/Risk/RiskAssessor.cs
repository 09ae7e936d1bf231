using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Risk;

/// <param name="CutSets">Those that are active, or one failure from it.</param>
/// <param name="Changes">The cut sets that have become active, or have ceased to be.</param>
internal sealed record Assessment(RiskEvent Risk, IReadOnlyList<CutSetState> CutSets, CutSetEvent[] Changes);

/// <summary>The risk for the rest of the flight: the model's answer for each hypothesis, weighted.</summary>
internal sealed class RiskAssessor(
    ModelSource source, FlightPlan plan, StressOptions stress, Aircraft aircraft, StateVector vector)
{
    // Enough to see what drives a hazard, few enough for a radio link.
    private const int CutSetsShown = 8;

    private readonly Stress _stress = new(stress, aircraft, vector);
    private readonly LinkQualityWatch _link = new(aircraft, vector);
    private readonly Endurance _endurance = new(aircraft, vector, plan);
    private readonly CutSetWatch _cutSets = new();
    private readonly MotorCutSets? _motors = source.Whole.HoverLoad is { } load ? new(load) : null;
    private double _chanceOfNoHeadroom;
    private AircraftModel? _model;
    private (int Version, bool Airborne, bool Blind, int Equipment) _assessed;

    /// <summary>Something has changed that the last assessment rests on.</summary>
    public bool IsOutOfDate => Situation != _assessed;

    private (int, bool, bool, int) Situation =>
        (vector.Version, aircraft.Flight.IsAirborne, vector.IsPartlyBlind, aircraft.Equipment.Version);

    /// <summary>Call at every step: the live rates need more than one look a second.</summary>
    public void Observe(double nowS)
    {
        _stress.Measure(nowS);
        _link.Observe(nowS);
        _endurance.Observe(nowS);
    }

    public Assessment Assess(double nowS, in Prospects prospects)
    {
        var (changed, isRefitted) = (IsOutOfDate, _assessed.Equipment != aircraft.Equipment.Version);
        _assessed = Situation;
        _chanceOfNoHeadroom = prospects.ChanceOfNoHeadroom;
        if (_motors?.Update(prospects) == true || _model?.ComponentCount != vector.Components.Count || isRefitted)
        {
            (_model, changed) = (new AircraftModel(source, vector, _motors?.Current ?? []), true);
        }

        var changes = changed ? _cutSets.Update(nowS, _model) : [];
        return new Assessment(Solve(nowS, _model), _cutSets.Current, changes);
    }

    private RiskEvent Solve(double nowS, AircraftModel model)
    {
        var flownS = aircraft.Flight.FlownS(nowS);
        var (horizonS, factor) = (plan.HorizonS(flownS), _stress.Factor);
        double[] factors = [.. model.ComponentOf.Select(component => component?.Kind.FeelsStress == true ? factor : 1)];
        var mix = new RiskMix(model, flownS / 3600, horizonS / 3600, factors, Hypothesis.Combine(Doubts(nowS)));
        return new RiskEvent(nowS, horizonS, vector.IsPartlyBlind, mix.Hazards(CutSetsShown))
        {
            IllustrativeRates = source.IsIllustrative || model.HasIllustrativeBuses,
            MostCritical = mix.MostCritical(),
            Link = _link.Estimate,
            Endurance = _endurance.Shortest(),
        };
    }

    private IEnumerable<IReadOnlyList<(Component, double)>> Doubts(double nowS)
    {
        foreach (var tie in vector.Components.Where(component => component.State == HealthState.Suspect)
            .GroupBy(component => component.Id.Kind))
        {
            yield return [.. tie.Select(suspect => (suspect, suspect.FaultProbability))];
        }

        if (_chanceOfNoHeadroom > 0 && vector[new ComponentId(ComponentKind.Control)] is { State: HealthState.Healthy } control)
        {
            yield return [(control, _chanceOfNoHeadroom)];
        }

        foreach (var runningOut in _endurance.ChancesOfRunningOut(nowS))
        {
            yield return [runningOut];
        }
    }
}
