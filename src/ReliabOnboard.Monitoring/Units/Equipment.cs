using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>What is wired to what, and which of it the aircraft flies on.</summary>
/// <param name="fliesOnLanes">The lanes and the filter steer the aircraft, from this computer's own sensors.</param>
internal sealed class Equipment(Wiring wiring, bool fliesOnLanes)
{
    private readonly PerComponent<bool> _isUnused = new();
    private readonly PerComponent<bool> _isSideLoad = new();

    public OwnerSettings Settings { get; private set; } = new(0);

    /// <summary>Rises whenever the aircraft turns out to fly on other units.</summary>
    public int Version { get; private set; }

    public bool FliesOnLanes => fliesOnLanes;

    public bool HasAutopilotsSensors { get; private set; }

    /// <summary>The autopilot flies on sensors of its own, and ours only watch them.</summary>
    public bool OwnSensorsAreWitnesses => HasAutopilotsSensors && !fliesOnLanes;

    /// <summary>For a bus, itself.</summary>
    public SharedBus? BusOf(ComponentId id) => wiring.BusOf(id);

    /// <summary>Wired to this computer, so the autopilot does not know it.</summary>
    public bool IsOwn(ComponentId id) => BusOf(id) is not null || wiring.Own.Contains(id);

    public bool IsUnused(ComponentId id) => _isUnused[id];

    /// <summary>The owner has switched it off, or it measures something that does not carry the aircraft.</summary>
    public bool IsNotFlownOn(ComponentId id) => _isUnused[id] || _isSideLoad[id];

    public void Learn(OwnerSettings settings)
    {
        if (settings with { TimeS = 0 } != Settings)
        {
            Settings = settings with { TimeS = 0 };
            foreach (var id in ComponentId.All)
            {
                Change(ref _isUnused[id], settings.IsUnused(id) && !IsOwn(id));
            }
        }
    }

    public void NoteSideLoad(ComponentId id, bool isSideLoad) => Change(ref _isSideLoad[id], isSideLoad);

    public void NotePresent(ComponentId id) => HasAutopilotsSensors |= !IsOwn(id) && id.Description.Profile is not null;

    private void Change(ref bool fact, bool value) => (Version, fact) = (Version + (fact == value ? 0 : 1), value);
}
