using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>The units that the samples have shown so far. A sensor that was never there is not part of the aircraft.</summary>
/// <param name="ignored">Units that report but are not used in flight.</param>
/// <param name="flightPacks">Null to tell them by what they measure.</param>
internal sealed class Aircraft(Equipment equipment, IReadOnlySet<ComponentId> ignored, IReadOnlySet<ComponentId>? flightPacks)
{
    private readonly FlightPacks _packs = new(equipment, flightPacks);
    private readonly PerComponent<Unit?> _units = new();
    private readonly PerComponent<bool> _isAbsent = new();
    private readonly UnitGroup[] _groupOfKind = [.. ComponentKinds.All.Select(kind => new UnitGroup(kind))];
    private double _lastInputS;
    private double _lastAutopilotInputS;

    public Equipment Equipment => equipment;

    public FlightState Flight { get; } = new();

    /// <summary>Those that have members.</summary>
    public List<UnitGroup> Groups { get; } = [];

    public UnitGroup this[ComponentKind kind] => _groupOfKind[(int)kind];

    public Unit? Find(ComponentId id) => _units[id];

    /// <summary>When anything last came by the way that this unit's samples take.</summary>
    public double LastInputBeside(Unit unit) => unit.IsApart ? _lastInputS : _lastAutopilotInputS;

    /// <returns>Null if the sample shows no new unit.</returns>
    public Unit? Discover(in Sample sample)
    {
        var (id, kind) = (sample.Source, sample.Source.Description);
        if (_units[id] is not null || !kind.HasHealth || kind.IsPartOfMonitor)
        {
            return null;
        }

        _isAbsent[id] = ignored.Contains(id) || (kind.ReadsAsAbsent(sample.Vector)
            && (kind.AbsentOnlyWith is not { } partner || _isAbsent[id with { Kind = partner }]));
        return _isAbsent[id] ? null : Add(id);
    }

    /// <summary>Notes that a sample has come, whatever it reads.</summary>
    /// <returns>Null if it comes from no unit of the aircraft.</returns>
    public Unit? Hear(in Sample sample)
    {
        Flight.Accept(sample);
        if (_units[sample.Source] is not { } unit)
        {
            return null;
        }

        _lastInputS = this[unit.Id.Kind].LastSampleS = sample.TimeS;
        _lastAutopilotInputS = unit.IsApart ? _lastAutopilotInputS : sample.TimeS;

        if (unit.Id.Kind == ComponentKind.Battery)
        {
            _packs.Note(sample, this[ComponentKind.Battery].Members, Flight.IsAirborne);
        }

        // A bus flows only while its chips do.
        if (!unit.Kind.IsCarrier || sample.IsUp)
        {
            unit.Timing.Note(sample.TimeS);
        }

        return unit;
    }

    /// <summary>After a restart in flight, the flight is older than our clock and has units that have not reported yet.</summary>
    public void Resume(double flownS, IEnumerable<ComponentId> units)
    {
        Flight.BackdateTakeOff(flownS);
        foreach (var id in units)
        {
            equipment.NotePresent(id);
        }
    }

    private Unit Add(ComponentId id)
    {
        var group = this[id.Kind];
        if (group.Members.Count == 0)
        {
            Groups.Add(group);
        }

        equipment.NotePresent(id);
        group.Members.Add(_units[id] = new Unit(id, group, equipment));
        return group.Members[^1];
    }
}
