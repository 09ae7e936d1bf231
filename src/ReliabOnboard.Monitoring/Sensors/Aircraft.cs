using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Sensors;

/// <summary>The sources that the samples have shown so far. A sensor that was never there is not part of the aircraft.</summary>
internal sealed class Aircraft
{
    // An unconnected battery monitor reads a few tenths of a volt at most.
    private const double LeastBatteryV = 2;

    private readonly StateVector _vector;
    private readonly Source?[] _sources = new Source?[ComponentId.SlotCount];
    private readonly bool[] _isAbsent = new bool[ComponentId.SlotCount];
    private readonly SourceGroup[] _groupOfKind;
    private readonly MonitorOptions _options;
    private int _flightNumber;

    public Aircraft(MonitorOptions options, StateVector vector)
    {
        (Options, _options, _vector) = (options.Detection, options, vector);
        _groupOfKind = Array.ConvertAll(
            Enum.GetValues<ComponentKind>(),
            kind => new SourceGroup(kind, Flight, Options.ToleranceFactors.GetValueOrDefault(kind, 1)));
        Spares = new Spares(options.Spares, this);
    }

    public DetectionOptions Options { get; }

    public FlightState Flight { get; } = new();

    public Spares Spares { get; }

    /// <summary>Those that have members.</summary>
    public List<SourceGroup> Groups { get; } = [];

    /// <summary>Some source has stopped for no fault of its own, so its state is old.</summary>
    public bool IsPartlyBlind { get; private set; }

    public bool HasAutopilotsSensors { get; private set; }

    public double LastInputS { get; private set; }

    public double LastAutopilotInputS { get; private set; }

    public SourceGroup this[ComponentKind kind] => _groupOfKind[(int)kind];

    public Source? Find(ComponentId id) => _sources[id.Slot];

    public void Accept(in Sample sample)
    {
        if (sample.Source.Kind == ComponentKind.Vehicle)
        {
            Flight.Accept(sample);
            return;
        }

        if ((_sources[sample.Source.Slot] ?? Discover(sample)) is { } source)
        {
            LastInputS = source.Group.LastSampleS = sample.TimeS;
            LastAutopilotInputS = source.IsApart ? LastAutopilotInputS : sample.TimeS;
            source.Accept(sample);
            if (source.Id.Kind == ComponentKind.Gnss && source.IsUsable)
            {
                Flight.NoteSpeed(sample.TimeS, source.Latest.GnssReading.GroundSpeedMps);
            }
        }
    }

    public void Examine(double nowS)
    {
        if (_flightNumber != Flight.FlightNumber)
        {
            _flightNumber = Flight.FlightNumber;
            Array.ForEach(_sources, source => source?.Probation.StartFlight());
        }

        // Buses come first, because their verdict is that of all on them.
        foreach (var bus in this[ComponentKind.Bus].Members)
        {
            bus.Probation.Judge(nowS, bus.Examine(nowS), Flight.IsAirborne);
        }

        var (blind, seeing) = (0, 0);
        foreach (var group in Groups)
        {
            if (group.Kind is ComponentKind.Link or ComponentKind.Bus)
            {
                continue;
            }

            group.Vote?.Hold(nowS);
            foreach (var source in group.Members)
            {
                var finding = source.Examine(nowS);
                source.Probation.Judge(nowS, finding, Flight.IsAirborne);
                blind += finding.Symptom == Symptom.NoData && !source.Component.IsWitness ? 1 : 0;
                seeing += source.IsUsable && !source.IsApart ? 1 : 0;
            }
        }

        // The autopilot reports the link, so the link is unknown when all else is.
        foreach (var link in this[ComponentKind.Link].Members)
        {
            var blindness = blind > 0 && seeing == 0 ? Finding.Blind(Symptom.NoData, LastAutopilotInputS) : Finding.Clear;
            link.Probation.Judge(nowS, link.Examine(nowS).Or(blindness), Flight.IsAirborne);
        }

        IsPartlyBlind = blind > 0;
        Spares.Switch(nowS);
    }

    /// <summary>Puts groups under scrutiny, and gives the next time at which a verdict may fall due with no sample.</summary>
    public double LookAhead(double nowS)
    {
        var earliestS = double.PositiveInfinity;
        foreach (var group in Groups)
        {
            group.IsUnderScrutiny = group.Vote?.IsGathering == true;
            foreach (var source in group.Members)
            {
                if (!source.Component.IsLost)
                {
                    var (isGathering, dueS) = source.Outlook(nowS);
                    group.IsUnderScrutiny |= isGathering;
                    earliestS = Math.Min(earliestS, dueS);
                }
            }
        }

        return earliestS;
    }

    /// <summary>Makes a unit part of the aircraft, if it is not yet.</summary>
    public Component Enrol(ComponentId id)
    {
        var component = _vector.Find(id.ToString()) ?? _vector.Add(id);
        NoteWiring(component);
        return component;
    }

    private Source? Discover(in Sample sample)
    {
        var id = sample.Source;
        _isAbsent[id.Slot] = _options.Ignored.Contains(id) || ReadsAsAbsent(sample);
        if (_isAbsent[id.Slot])
        {
            return null;
        }

        var group = this[id.Kind];
        if (group.Members.Count == 0)
        {
            Groups.Add(group);
        }

        var source = _sources[id.Slot] = new Source(Enrol(id), group, this);
        group.Add(source);
        return source;
    }

    private void NoteWiring(Component found)
    {
        found.Bus = _options.Wiring.BusOf(found.Id);
        found.IsOwn = found.Bus is not null || _options.Wiring.Own.Contains(found.Id);
        HasAutopilotsSensors |= !found.IsOwn && SensorProfile.Of(found.Id.Kind) is not null;
        foreach (var component in _vector.Components)
        {
            component.IsWitness = component.IsOwn && HasAutopilotsSensors && !_options.FliesOnLanes;
        }
    }

    // Autopilots send zeros for sensors that they do not have. Zero is a fair reading for a gyro, so its accelerometer decides.
    private bool ReadsAsAbsent(in Sample sample) => sample.Source.Kind switch
    {
        ComponentKind.Accel or ComponentKind.Mag => sample.Vector == Vec3.Zero,
        ComponentKind.Gyro => sample.Vector == Vec3.Zero && _isAbsent[(sample.Source with { Kind = ComponentKind.Accel }).Slot],
        ComponentKind.Baro => sample.PressurePa == 0,
        ComponentKind.Battery => !(sample.VoltageV >= LeastBatteryV),
        ComponentKind.Lane or ComponentKind.Filter => true,
        _ => false,
    };
}
