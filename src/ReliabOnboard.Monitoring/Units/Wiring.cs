using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>Which sensors are wired to this computer and not to the autopilot, and which of them share a bus.</summary>
internal sealed record Wiring(IReadOnlySet<ComponentId> Own, IReadOnlyList<SharedBus> Buses)
{
    public static Wiring None { get; } = new(new HashSet<ComponentId>(), []);

    /// <summary>For a bus, itself.</summary>
    public SharedBus? BusOf(ComponentId id) => Buses.FirstOrDefault(bus => bus.Id == id || bus.Members.Contains(id));
}

/// <param name="FailuresPerHour">Null until the user gives a figure.</param>
internal sealed record SharedBus(ComponentId Id, IReadOnlyList<ComponentId> Members, double? FailuresPerHour = null);
