using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>What is wired to what, and which of it the aircraft flies on.</summary>
/// <param name="fliesOnLanes">The lanes and the filter steer the aircraft, from this computer's own sensors.</param>
internal sealed class Equipment(Wiring wiring, bool fliesOnLanes)
{
    public bool FliesOnLanes => fliesOnLanes;

    public bool HasAutopilotsSensors { get; private set; }

    /// <summary>The autopilot flies on sensors of its own, and ours only watch them.</summary>
    public bool OwnSensorsAreWitnesses => HasAutopilotsSensors && !fliesOnLanes;

    /// <summary>For a bus, itself.</summary>
    public SharedBus? BusOf(ComponentId id) => wiring.BusOf(id);

    /// <summary>Wired to this computer, so the autopilot does not know it.</summary>
    public bool IsOwn(ComponentId id) => BusOf(id) is not null || wiring.Own.Contains(id);

    public void NotePresent(ComponentId id) => HasAutopilotsSensors |= !IsOwn(id) && id.Description.Profile is not null;
}
