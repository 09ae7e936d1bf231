using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.State;

/// <summary>The health of every component that the aircraft has shown so far. Only the verdicts change it.</summary>
internal sealed class StateVector
{
    private readonly PerComponent<Component> _components = new();
    private readonly Dictionary<string, Component> _byName = [];

    public StateVector(Equipment equipment)
    {
        foreach (var id in ComponentId.All)
        {
            _components[id] = new Component(id, equipment);
        }
    }

    /// <summary>Those that are part of the aircraft, in the order in which they became so.</summary>
    public List<Component> Components { get; } = [];

    /// <summary>Rises with every change, so that later stages can tell cheaply that nothing happened.</summary>
    public int Version { get; private set; }

    /// <summary>Some unit has stopped for no fault of its own, so its state is old.</summary>
    public bool IsPartlyBlind { get; set; }

    /// <summary>Unknown, for one that is not part of the aircraft.</summary>
    public Component this[ComponentId id] => _components[id];

    public Component this[Unit unit] => _components[unit.Id];

    /// <summary>Null for one that is not part of the aircraft.</summary>
    public Component? Find(string name) => _byName.GetValueOrDefault(name);

    public int CountUsable(UnitGroup group)
    {
        var count = 0;
        foreach (var member in group.Members)
        {
            count += this[member].IsUsable ? 1 : 0;
        }

        return count;
    }

    public bool HasWorking(ComponentKind kind)
    {
        foreach (var component in Components)
        {
            if (component.Id.Kind == kind && !component.IsLost && !component.IsWitness)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes a component part of the aircraft, if it is not yet.</summary>
    public void Enrol(ComponentId id)
    {
        if (_byName.TryAdd(this[id].Name, this[id]))
        {
            Components.Add(this[id]);
        }
    }

    public void Take(HealthEvent change)
    {
        this[change.Component].Take(change);
        Version++;
    }
}
