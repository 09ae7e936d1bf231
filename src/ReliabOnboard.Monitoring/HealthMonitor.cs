using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Referees;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring;

/// <summary>
/// Samples in, events out: checks, vote, filter, state vector, risk and policy. It has no clock, I/O or lock, so the same input
/// always gives the same events. Samples feed the filters at once. Verdicts are reached in steps on the samples' own clock:
/// regular ones, and further ones wherever a sample or the end of a time-out may decide something.
/// </summary>
internal sealed class HealthMonitor
{
    private const double StepsPerS = 20;

    // Just under a second, so that "at least once a second" survives the jitter of a live tick.
    private const double RiskIntervalS = 0.95 - 1e-6;

    // After this long without a sample, stale risk has said all it can, and a log's pause is skipped.
    private const long LongestGapSteps = 600 * (long)StepsPerS;

    private readonly MonitorOptions _options;
    private readonly Action<MonitorEvent> _publish;
    private readonly StateVector _vector;
    private readonly Aircraft _aircraft;
    private readonly ComputingSubsystem _computing;
    private readonly RefereePanel _referees;
    private readonly CutSetWatch _cutSets;
    private readonly RiskAssessor _risk;
    private readonly ConditionFinder _conditions;
    private readonly FallbackPolicy _policy;
    private AircraftModel? _model;
    private double _clockS = double.NegativeInfinity;
    private double _regularStepS = double.NegativeInfinity;
    private double _extraStepS = double.PositiveInfinity;
    private double _riskDueS = double.NegativeInfinity;
    private bool _hasUnfedSamples;
    private long _samples;
    private (int Version, bool Airborne, bool Blind) _assessed;

    /// <param name="obey">Takes the orders of active mode, and must not block. A replay has none.</param>
    public HealthMonitor(MonitorOptions options, Action<MonitorEvent> publish, Action<Order>? obey = null)
    {
        (_options, _publish) = (options, publish);
        _vector = new StateVector(publish);
        _aircraft = new Aircraft(options, _vector);
        _computing = new ComputingSubsystem(_aircraft, _vector);
        _referees = new RefereePanel(_aircraft, _computing);
        _cutSets = new CutSetWatch(publish);
        _risk = new RiskAssessor(options, _aircraft, _vector);
        _conditions = new ConditionFinder(options, _vector, _aircraft.Flight);
        _policy = new FallbackPolicy(options, _vector, _aircraft, new Ledger(options.Fallbacks, publish, obey));
    }

    /// <summary>The output filter's estimate; null until it has aligned.</summary>
    public Navigation.NavigationSolution? Solution =>
        _computing.Output.Filter is { IsAligned: true } filter ? filter.Solution : null;

    /// <summary>The step is taken once an input's time has passed this, so a live caller ticks then.</summary>
    public double NextStepS => Math.Min(_regularStepS, _extraStepS);

    public void Accept(in MonitorInput input)
    {
        if (input.IsTick)
        {
            AdvanceTo(input.TimeS);
        }
        else if (input.Control is { } control)
        {
            Accept(control);
        }
        else
        {
            Accept(input.Sample);
        }
    }

    /// <summary>A sample that is older than the last one, or than the last tick, counts as arriving now.</summary>
    public void Accept(in Sample sample)
    {
        if (!double.IsFinite(sample.TimeS))
        {
            return;
        }

        AdvanceTo(sample.TimeS);
        var timely = sample with { TimeS = _clockS };
        if (sample.Source.Kind == ComponentKind.Lane)
        {
            _computing.AcceptLane(timely);
        }
        else
        {
            _aircraft.Accept(timely);
            _policy.Note(timely);
            if (_aircraft[sample.Source.Kind] is { IsUnderScrutiny: true } group && group.MayHaveDecided(_clockS))
            {
                _extraStepS = _clockS;
            }
        }

        _hasUnfedSamples = true;
        _samples++;
    }

    public void Accept(ControlInput input)
    {
        AdvanceTo(input.TimeS);
        (input as FlightRestored)?.ApplyTo(_clockS, _aircraft);
        _policy.Accept(input.TimeS < _clockS ? input with { TimeS = _clockS } : input);
    }

    /// <summary>A tick: time has passed, with or without samples.</summary>
    public void AdvanceTo(double timeS)
    {
        if (!(timeS > _clockS))
        {
            return;
        }

        FeedFilters();
        var steps = double.IsFinite(_regularStepS) ? 0 : LongestGapSteps;
        for (; NextStepS < timeS && steps < LongestGapSteps; steps++)
        {
            var stepS = NextStepS;
            Step(stepS);
            _extraStepS = Math.Min(_aircraft.LookAhead(stepS), _policy.NextDueS(stepS));
            _regularStepS = stepS < _regularStepS ? _regularStepS : Math.Round(stepS * StepsPerS + 1) / StepsPerS;
        }

        if (NextStepS < timeS)
        {
            (_regularStepS, _extraStepS) = (Math.Floor(timeS * StepsPerS + 1 - 1e-6) / StepsPerS, double.PositiveInfinity);
        }

        _clockS = timeS;
    }

    /// <summary>Judges the last samples and publishes the summary.</summary>
    public void Finish()
    {
        if (_samples > 0)
        {
            FeedFilters();
            Step(_clockS);
        }

        _publish(new SummaryEvent(double.IsFinite(_clockS) ? _clockS : 0, _samples));
    }

    private void FeedFilters()
    {
        if (_hasUnfedSamples)
        {
            _hasUnfedSamples = false;
            _computing.Feed(_clockS);
        }
    }

    private void Step(double nowS)
    {
        _referees.Review(nowS);
        _aircraft.Examine(nowS);
        _computing.Examine(nowS);
        _risk.Observe(nowS);

        var situation = (_vector.Version, _aircraft.Flight.IsAirborne, _aircraft.IsPartlyBlind);
        var changed = situation != _assessed;
        if (!changed && nowS < _riskDueS)
        {
            _policy.Decide(nowS);
            return;
        }

        (_assessed, _riskDueS) = (situation, (Math.Floor(nowS * StepsPerS + 1e-6) / StepsPerS) + RiskIntervalS);
        if (_model?.ComponentCount != _vector.Components.Count)
        {
            (_model, changed) = (new AircraftModel(_options.Model, _vector, _aircraft.Spares), true);
        }

        if (changed)
        {
            _cutSets.Update(nowS, _model);
        }

        var risk = _risk.Assess(nowS, _model) with { PositionErrorM = _computing.PositionErrorM };
        _policy.Update(nowS, _conditions.Find(_cutSets.Current, risk));
        _policy.Decide(nowS);
        _publish(risk);
    }
}
