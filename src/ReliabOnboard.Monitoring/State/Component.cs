using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.State;

/// <summary>One entry of the failure-state vector. Only the verdicts change it.</summary>
internal sealed class Component(ComponentId id, Equipment equipment)
{
    public ComponentId Id => id;

    public KindDescription Kind { get; } = id.Description;

    public string Name { get; } = id.ToString();

    /// <summary>Wired to this computer, so the autopilot does not know it.</summary>
    public bool IsOwn { get; } = equipment.IsOwn(id);

    /// <summary>An own sensor beside an autopilot that flies on others: it votes, but is no redundancy and no loss.</summary>
    public bool IsWitness => IsOwn && equipment.OwnSensorsAreWitnesses;

    /// <summary>For a bus, itself.</summary>
    public SharedBus? Bus { get; } = equipment.BusOf(id);

    public HealthState State { get; private set; } = HealthState.Unknown;

    /// <summary>Why it is in this state; null until it is first announced.</summary>
    public string? Reason { get; private set; }

    /// <summary>
    /// Failed, on probation, or not working yet. A lost component feeds nothing and counts as failed in the risk.
    /// </summary>
    public bool IsLost => LostSinceS is not null;

    /// <summary>When the trouble that lost it began. Before take-off, that makes a finding and not a trigger.</summary>
    public double? LostSinceS { get; private set; }

    /// <summary>While it is suspect, the chance that it is faulty.</summary>
    public double FaultProbability { get; private set; }

    /// <summary>The unit that is configured to take its place.</summary>
    public ComponentId? Spare { get; set; }

    /// <summary>Its spare has been switched in.</summary>
    public bool IsReplaced { get; set; }

    /// <summary>A spare that is not switched in, or the unit that it replaced: checked, but neither voting nor feeding.</summary>
    public bool IsStandby { get; set; }

    public bool IsUsable => !IsStandby && State is (HealthState.Healthy or HealthState.Suspect);

    /// <summary>The unit that does this one's job now.</summary>
    public ComponentId InItsPlace => IsReplaced ? Spare!.Value : id;

    public void Take(HealthEvent change) => (State, Reason, LostSinceS, FaultProbability) =
        (change.State, change.Reason, change.LostSinceS, change.FaultProbability ?? 0);
}
