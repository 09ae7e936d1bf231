using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Referees;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Steps;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Verdicts;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring;

/// <summary>
/// Samples in, events out. It has no clock, I/O or lock, so the same input always gives the same events. Each stage reads what
/// those before it give; all that flows back is the state vector, as the last step left it.
/// </summary>
internal sealed class HealthMonitor
{
    private readonly Action<MonitorEvent> _publish;
    private readonly Action<Order>? _obey;
    private readonly Func<double, double> _step;
    private readonly StepClock _clock = new();
    private readonly Aircraft _aircraft;
    private readonly CheckPanel _checks;
    private readonly VotePanel _votes;
    private readonly ComputingSubsystem _computing;
    private readonly RefereePanel _referees;
    private readonly AirworthinessPanel _airworthiness;
    private readonly CompanionWatch _companion;
    private readonly Judge _judge;
    private readonly StateVector _vector;
    private readonly RiskAssessor _risk;
    private readonly FallbackPolicy _policy;
    private readonly Scrutiny _scrutiny;
    private double _riskDueS = double.NegativeInfinity;
    private bool _hasUnfedSamples;
    private long _samples;

    /// <param name="obey">Takes the orders of active mode, and must not block. A replay has none.</param>
    public HealthMonitor(MonitorOptions options, Action<MonitorEvent> publish, Action<Order>? obey = null)
    {
        (_publish, _obey, _step) = (publish, obey, Step);
        _aircraft = new Aircraft(new Equipment(options.Wiring, options.FliesOnLanes), options.Ignored, options.FlightPacks);
        _checks = new CheckPanel(_aircraft, options.Checks);
        _votes = new VotePanel(_aircraft, options.ToleranceFactors);
        _computing = new ComputingSubsystem(_aircraft, _votes);
        _referees = new RefereePanel(_aircraft, _votes, _computing);
        _airworthiness = new AirworthinessPanel(_aircraft);
        _companion = new CompanionWatch(options.Ignored.Contains(CompanionVitals.Id));
        _judge = new Judge(_aircraft, options.Probation, options.Spares);
        _vector = _judge.Vector;
        _risk = new RiskAssessor(options.Model, options.Flight, options.Stress, _aircraft, _vector);
        _policy = new FallbackPolicy(options.Policy, options.Model, _aircraft, _vector);
        _scrutiny = new Scrutiny(_aircraft, _checks, _votes, _referees.Opinions);
    }

    /// <summary>The step is taken once an input's time has passed this, so a live caller ticks then.</summary>
    public double NextStepS => _clock.NextStepS;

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
        if (double.IsFinite(sample.TimeS))
        {
            AdvanceTo(sample.TimeS);
            Take(sample with { TimeS = _clock.NowS });
            (_hasUnfedSamples, _samples) = (true, _samples + 1);
        }
    }

    public void Accept(ControlInput input)
    {
        if (input is AutopilotMessage)
        {
            return;
        }

        AdvanceTo(input.TimeS);
        if (input is FlightRestored flight)
        {
            _aircraft.Resume(flight.CredibleFlownS(), flight.Units().Select(unit => unit.Id));
            Publish(_judge.Restore(_clock.NowS, flight.Units()));
        }
        else if (input is OwnerSettings settings)
        {
            _aircraft.Equipment.Learn(settings);
        }

        Carry(_policy.Accept(input.TimeS < _clock.NowS ? input with { TimeS = _clock.NowS } : input));
    }

    /// <summary>A tick: time has passed, with or without samples.</summary>
    public void AdvanceTo(double timeS)
    {
        if (timeS > _clock.NowS)
        {
            FeedFilters();
            _clock.AdvanceTo(timeS, _step);
        }
    }

    /// <summary>Judges the last samples and publishes the summary.</summary>
    public void Finish()
    {
        if (_samples > 0)
        {
            FeedFilters();
            Step(_clock.NowS);
        }

        _publish(new SummaryEvent(double.IsFinite(_clock.NowS) ? _clock.NowS : 0, _samples));
    }

    // Each sample.
    private void Take(in Sample sample)
    {
        if (sample.Source.Kind == ComponentKind.Lane)
        {
            _computing.AcceptLane(sample);
            return;
        }

        if (sample.Source.Description.Shape == Shape.Figures)
        {
            _airworthiness.Accept(sample);
            return;
        }

        if (sample.Source.Kind == ComponentKind.Companion)
        {
            _companion.Note(sample);
            return;
        }

        if (_aircraft.Discover(sample) is { } found)
        {
            _checks.Enrol(found);
            _votes.Enrol(found);
            _referees.Enrol(found);
            _judge.Enrol(found.Id);
        }

        if (_aircraft.Hear(sample) is { } unit)
        {
            if (_checks[unit].Admit(sample, _vector))
            {
                unit.Keep(sample);
                if (unit.Kind.IsInertial && _vector[unit].IsUsable)
                {
                    _airworthiness.NoteImu(sample);
                }
            }

            if (unit.Kind.Shape == Shape.Position && _vector[unit].IsUsable)
            {
                _aircraft.Flight.NoteSpeed(sample.TimeS, unit.Latest.GnssReading.GroundSpeedMps);
            }
        }

        _policy.Note(sample);
        if (_scrutiny.MayHaveDecided(sample.TimeS, sample.Source.Kind, _vector))
        {
            _clock.StepSoon();
        }
    }

    // Once all samples of one time have come.
    private void FeedFilters()
    {
        if (_hasUnfedSamples)
        {
            _hasUnfedSamples = false;
            _computing.Feed(_clock.NowS, _vector);
        }
    }

    /// <returns>The next time at which something may fall due with no sample.</returns>
    private double Step(double nowS)
    {
        var faults = _checks.Examine(nowS, _vector);
        var opinions = _referees.Review(nowS, _vector);
        var votes = _votes.Hold(nowS, opinions, _vector);
        Publish(_judge.Weigh(nowS, faults, votes, opinions));

        var lanes = _computing.Examine(nowS, _vector);
        Publish(_judge.Record(nowS, lanes));
        Publish(_judge.Record(nowS, _airworthiness.Examine(nowS, _vector)));
        Publish(_judge.Record(nowS, _companion.Examine()));

        _risk.Observe(nowS);
        var assessment = _risk.IsOutOfDate || nowS >= _riskDueS ? Assess(nowS) : null;
        if (assessment is not null)
        {
            _riskDueS = StepClock.RiskDueAfter(nowS);
            Array.ForEach(assessment.Changes, _publish);
            _policy.Update(nowS, assessment, _computing.PositionErrorM);
        }

        Carry(_policy.Decide(nowS));
        if (assessment is not null)
        {
            _publish(assessment.Risk with { PositionErrorM = _computing.PositionErrorM });
        }

        return Math.Min(_scrutiny.LookAhead(nowS, _vector), _policy.NextDueS(nowS));
    }

    private Assessment Assess(double nowS)
    {
        var assessment = _risk.Assess(nowS, _airworthiness.Prospects);
        return assessment with { Risk = assessment.Risk with { Aircraft = _airworthiness.Report() } };
    }

    private void Carry(Decisions decisions)
    {
        while (decisions.Orders.TryDequeue(out var order))
        {
            _obey?.Invoke(order);
        }

        Publish(decisions.Events);
    }

    private void Publish<T>(Queue<T> events)
        where T : MonitorEvent
    {
        while (events.TryDequeue(out var next))
        {
            _publish(next);
        }
    }
}
