using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Health;

/// <summary>The health of every component that the aircraft has shown so far.</summary>
internal sealed class StateVector(Action<MonitorEvent> publish)
{
    private readonly Dictionary<string, Component> _byName = [];

    public List<Component> Components { get; } = [];

    /// <summary>Rises with every change, so that later stages can tell cheaply that nothing happened.</summary>
    public int Version { get; private set; }

    public Component Add(ComponentId id)
    {
        var component = new Component(id, this);
        Components.Add(component);
        _byName.Add(component.Name, component);
        return component;
    }

    public Component? Find(string name) => _byName.GetValueOrDefault(name);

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

    public void Announce(HealthEvent change)
    {
        Version++;
        publish(change);
    }
}
