using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Health;

/// <summary>One entry of the failure-state vector.</summary>
internal sealed class Component(ComponentId id, StateVector vector)
{
    public ComponentId Id { get; } = id;

    public string Name { get; } = id.ToString();

    /// <summary>Wired to this computer, so the autopilot does not know it.</summary>
    public bool IsOwn { get; set; }

    /// <summary>An own sensor beside an autopilot that flies on others: it votes, but is no redundancy and no loss.</summary>
    public bool IsWitness { get; set; }

    public SharedBus? Bus { get; set; }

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

    /// <summary>It is not put on probation while the aircraft is in the air.</summary>
    public bool IsOutUntilLanding { get; set; }

    public void Set(double nowS, HealthState state, string reason, double? lostSinceS = null, double faultProbability = 0)
    {
        (State, Reason, LostSinceS, FaultProbability) = (state, reason, lostSinceS, faultProbability);
        vector.Announce(new HealthEvent(nowS, Id, state, reason, state == HealthState.Suspect ? faultProbability : null)
        {
            LostSinceS = lostSinceS,
        });
    }
}
