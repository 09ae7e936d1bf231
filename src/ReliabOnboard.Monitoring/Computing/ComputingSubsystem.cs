using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>Three lanes voted 2 of 3, and the output filter, which runs on the voted values.</summary>
internal sealed class ComputingSubsystem(Aircraft aircraft, StateVector vector)
{
    private const double BuiltInRestartS = 5;

    // A small Linux computer takes this long to boot.
    private const double ExternalRestartS = 45;

    private readonly BuiltInLane[] _lanes =
        [.. Enumerable.Range(0, LaneVote.LaneCount).Select(index => new BuiltInLane(index, aircraft))];
    private readonly LaneReport[] _reports = new LaneReport[LaneVote.LaneCount];
    private Component[] _laneComponents = [];
    private ExternalLanes? _external;
    private LaneVote? _vote;
    private OutputWatch? _outputWatch;
    private int _flightNumber;

    public VotedValues Voted { get; } = new(aircraft);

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
    public void Feed(double nowS)
    {
        Voted.Update(nowS);
        Output.FeedVoted(nowS, Voted);
        for (var lane = 0; lane < _laneComponents.Length; lane++)
        {
            // With external lanes the built-in ones still referee the IMUs.
            if (_external is not null || !_laneComponents[lane].IsLost)
            {
                _lanes[lane].Feed(nowS, Voted);
            }
        }
    }

    public AidingFit? FitOfLaneOn(Source unit)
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

    public void Examine(double nowS)
    {
        if (_outputWatch is null && (Output.Filter.TimeS <= nowS || _external is not null))
        {
            _laneComponents =
                [.. Enumerable.Range(0, LaneVote.LaneCount).Select(index => vector.Add(new(ComponentKind.Lane, index)))];
            _outputWatch = new OutputWatch(vector.Add(new ComponentId(ComponentKind.Filter)));
        }

        if (_outputWatch is null)
        {
            return;
        }

        _vote ??= new LaneVote(_laneComponents, _external is null ? BuiltInRestartS : ExternalRestartS, Restart);
        if (_flightNumber != aircraft.Flight.FlightNumber)
        {
            _flightNumber = aircraft.Flight.FlightNumber;
            _vote.StartFlight();
        }

        for (var lane = 0; lane < _lanes.Length; lane++)
        {
            // The last restart runs on the voted values, so that a lane is never switched off for its IMU's faults.
            if (_lanes[lane].ChooseImu(mayUseOwn: _external is not null || _vote.RestartsOf(lane) < LaneVote.MaxRestarts))
            {
                Reseed(_lanes[lane]);
            }

            _reports[lane] = _external?.Report(lane) ?? _lanes[lane].Report();
        }

        _vote.Hold(nowS, _reports);
        _outputWatch.Examine(nowS, Output.Report());
    }

    private void Restart(int lane)
    {
        if (_external is null)
        {
            _lanes[lane].Run.Restart(Output);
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
