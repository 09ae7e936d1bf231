using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>Three lanes voted 2 of 3, and the output filter, which runs on the voted values.</summary>
internal sealed class ComputingSubsystem(Aircraft aircraft, VotePanel votes)
{
    private const double BuiltInRestartS = 5;

    // A small Linux computer takes this long to boot.
    private const double ExternalRestartS = 45;

    private readonly BuiltInLane[] _lanes =
        [.. Enumerable.Range(0, LaneVote.LaneCount).Select(index => new BuiltInLane(index, aircraft, votes))];
    private readonly LaneReport[] _reports = new LaneReport[LaneVote.LaneCount];
    private readonly List<Ruling> _rulings = [];
    private ExternalLanes? _external;
    private LaneVote? _vote;
    private bool _hasStarted;
    private int _flightNumber;

    public VotedValues Voted { get; } = new(votes);

    public FilterRun Output { get; } = new();

    /// <summary>Null before the first fix.</summary>
    public double? PositionErrorM =>
        Output.Filter.IsAligned && Output.Filter.Solution is var solution && double.IsFinite(solution.Position.LatitudeDeg)
            ? solution.HorizontalErrorM
            : null;

    public void AcceptLane(in Sample sample)
    {
        if (_external is null)
        {
            (_external, _vote) = (new ExternalLanes(), null);
        }

        _external.Accept(sample);
    }

    /// <summary>Call once all samples of this time have arrived.</summary>
    public void Feed(double nowS, StateVector last)
    {
        Voted.Update(nowS, last);
        Output.FeedVoted(nowS, Voted);
        for (var lane = 0; _hasStarted && lane < _lanes.Length; lane++)
        {
            // With external lanes the built-in ones still referee the IMUs.
            if (_external is not null || !last[LaneVote.IdOf(lane)].IsLost)
            {
                _lanes[lane].Feed(nowS, Voted);
            }
        }
    }

    public AidingFit? FitOfLaneOn(Unit unit)
    {
        foreach (var lane in _lanes)
        {
            if (lane.RunsOn(unit) && lane.Run.Filter.IsAligned)
            {
                return lane.Run.Fit;
            }
        }

        return null;
    }

    /// <param name="vector">With this step's verdicts on the sensors, so that no lane stays on an IMU that has failed.</param>
    public List<Ruling> Examine(double nowS, StateVector vector)
    {
        _rulings.Clear();
        if (!_hasStarted && (Output.Filter.TimeS <= nowS || _external is not null))
        {
            _hasStarted = true;
            var parts = Enumerable.Range(0, LaneVote.LaneCount).Select(LaneVote.IdOf).Append(OutputWatch.Id);
            _rulings.AddRange(parts.Select(part => new Ruling(part, HealthState.Unknown, Reason: null)));
        }

        if (_hasStarted)
        {
            VoteOnLanes(nowS, vector);
            if (OutputWatch.Examine(nowS, Output.Report(), vector[OutputWatch.Id]) is { } ruling)
            {
                _rulings.Add(ruling);
            }
        }

        return _rulings;
    }

    private void VoteOnLanes(double nowS, StateVector vector)
    {
        _vote ??= new LaneVote(_external is null ? BuiltInRestartS : ExternalRestartS);
        if (_flightNumber != aircraft.Flight.FlightNumber)
        {
            _flightNumber = aircraft.Flight.FlightNumber;
            _vote.StartFlight();
        }

        for (var lane = 0; lane < _lanes.Length; lane++)
        {
            // The last restart runs on the voted values, so that a lane is never switched off for its IMU's faults.
            if (_lanes[lane].ChooseImu(vector, mayUseOwn: _external is not null || _vote.RestartsOf(lane) < LaneVote.MaxRestarts))
            {
                Reseed(_lanes[lane]);
            }

            _reports[lane] = _external?.Report(lane) ?? _lanes[lane].Report(vector);
        }

        _vote.Hold(nowS, _reports, vector, _rulings);
        foreach (var ruling in _rulings)
        {
            if (ruling.State == HealthState.Recovering && _external is null)
            {
                _lanes[ruling.Id.Index].Run.Restart(Output);
            }
        }
    }

    // With two IMUs the output filter has had half of the fault, while the lane on the good one has had none.
    private void Reseed(BuiltInLane moved)
    {
        var onOwnImu = Array.FindAll(_lanes, lane => lane.IsOnOwnImu);
        if (!moved.IsOnOwnImu && onOwnImu is [{ Run.Filter.IsAligned: true } survivor])
        {
            Output.Restart(survivor.Run);
            Array.ForEach(Array.FindAll(_lanes, lane => !lane.IsOnOwnImu), lane => lane.Run.Restart(Output));
        }
        else
        {
            moved.Run.Restart(Output);
        }
    }
}
