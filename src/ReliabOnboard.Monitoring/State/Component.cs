using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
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

    /// <summary>
    /// The aircraft does not fly on it, as on an own sensor beside the autopilot's or a unit that its owner has switched off.
    /// It votes, but is no redundancy and no loss.
    /// </summary>
    public bool IsWitness => (IsOwn && equipment.OwnSensorsAreWitnesses) || equipment.IsNotFlownOn(id);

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

    /// <summary>When its present spell of trouble began. Null for a lost unit that works again, but is not trusted yet.</summary>
    public double? TroubleSinceS { get; private set; }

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

    public void Take(HealthEvent change)
    {
        TroubleSinceS = IsLost && change.LostSinceS is not null ? TroubleSinceS : change.LostSinceS;
        (State, Reason, LostSinceS, FaultProbability) =
            (change.State, change.Reason, change.LostSinceS, change.FaultProbability ?? 0);
    }

    /// <param name="hasReading">A trouble that only changes its form, from silence to no fix, has not ended.</param>
    public void Take(in Finding finding, bool hasReading) => TroubleSinceS = !IsLost ? null
        : finding.Verdict != Verdict.Clear ? TroubleSinceS ?? finding.OnsetS
        : hasReading ? null
        : TroubleSinceS;
}
