using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Verdicts;

/// <summary>Enters each change in the state vector, and keeps it until it has been handed on.</summary>
internal sealed class Docket(StateVector vector)
{
    /// <summary>Smaller moves in a suspect's probability are not worth an event.</summary>
    public const double ProbabilityStep = 0.2;

    public Queue<HealthEvent> Changes { get; } = [];

    public void Enter(
        double nowS, Component component, HealthState state, string reason, double? lostSinceS = null, double probability = 0)
    {
        var change = new HealthEvent(nowS, component.Id, state, reason, state == HealthState.Suspect ? probability : null)
        {
            LostSinceS = lostSinceS,
        };
        vector.Take(change);
        Changes.Enqueue(change);
    }
}
